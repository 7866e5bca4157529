// An application's use of the API. Its test generates floe-api.ts, then compiles and runs this.
import type { Client } from "openapi-fetch";
import type { components, paths } from "./floe-api";

type Floe = Client<paths>;
type RuleNode = components["schemas"]["RuleNode"];

const APP = "/api/apps/{app}";
const RULE = `${APP}/rules/{rule}`;
const REVIEW = `${APP}/reviews/{review}`;
const WORKFLOW = `${APP}/workflows/{workflow}`;
const PROCESS = `${APP}/processes/{process}`;

const facts = { order: { total: 120 } };

async function ok<T>(call: Promise<{ data?: T; error?: { error: { message: string } } }>) {
  const { data, error } = await call;
  if (data === undefined) throw new Error(error?.error.message);
  return data;
}

function discount(id: number, value: number): RuleNode {
  const fields = { assignments: [{ key: "discount", value }] };
  return { id, type: "leaf", kind: "result", leaf: "floe.Set", fields };
}

export async function editAndReview(author: Floe, checker: Floe, app: number) {
  const inApp = { path: { app } };
  const listed = [{ path: "order.total", label: "Total", type: "number" as const }];
  await ok(author.PATCH(`${APP}/facts`, { params: inApp, body: { facts: listed } }));
  await ok(author.GET(`${APP}/facts`, { params: inApp }));
  const wanted = { name: "Discount", scenes: ["checkout"] };
  const { id: rule } = await ok(author.POST(`${APP}/rules`, { params: inApp, body: wanted }));
  const params = { path: { app, rule } };

  const { first } = await ok(author.POST(`${APP}/node-ids`, { params: inApp, body: { count: 1 } }));
  const save = async (value: number) => {
    const { revision, nodes } = await ok(author.GET(RULE, { params }));
    const groups = nodes.filter((node) => node.type === "group");
    const edited = [
      ...groups.map((node) => ({ ...node, children: [first] })),
      discount(first, value),
    ];
    await ok(author.PUT(`${RULE}/draft`, { params, body: { revision, nodes: edited } }));
  };
  await save(10);
  const { run, ts } = await ok(author.POST(`${RULE}/try`, { params, body: { facts } }));
  await ok(author.GET(`${APP}/scenes`, { params: inApp }));
  const scene = { scene: "checkout", drafts: true, facts };
  await ok(author.POST(`${APP}/scenes/try`, { params: inApp, body: scene }));

  const expected = { state: run.state, facts: [{ path: "discount", value: 11 }] };
  const test = { name: "Big order", facts, ts, expected };
  const { id } = await ok(author.POST(`${RULE}/tests`, { params, body: test }));
  await ok(author.PATCH(`${RULE}/tests`, { params, body: { tests: [{ id, name: "Big" }] } }));
  const { outcomes } = await ok(author.GET(`${RULE}/tests`, { params }));
  const { objections } = await ok(author.GET(`${RULE}/publish`, { params }));
  await ok(author.DELETE(`${RULE}/tests/{test}`, { params: { path: { app, rule, test: id } } }));

  const submit = async () => {
    const { review } = await ok(author.POST(`${APP}/reviews`, { params: inApp, body: { rule } }));
    return { params: { path: { app, review } }, body: { comment: "Noted" } };
  };
  await ok(author.POST(`${REVIEW}/withdraw`, await submit()));
  await ok(checker.POST(`${REVIEW}/reject`, await submit()));
  const review = await submit();
  const ofReview = { params: review.params };
  await ok(checker.POST(`${REVIEW}/comments`, review));
  await ok(checker.POST(`${REVIEW}/approve`, review));
  await ok(checker.PUT(`${REVIEW}/schedule`, { ...ofReview, body: { at: Date.now() + 1e6 } }));
  await ok(checker.GET(REVIEW, ofReview));
  await ok(checker.DELETE(`${REVIEW}/schedule`, ofReview));
  await ok(checker.POST(`${REVIEW}/publish`, { ...ofReview, body: {} }));
  const { reviews } = await ok(author.GET(`${APP}/reviews`, { params: inApp }));
  await save(20);
  await ok(author.DELETE(`${RULE}/draft`, { params }));

  await ok(author.PATCH(`${APP}/decisions/settings`, { params: inApp, body: { enabled: true } }));
  const { runs } = await ok(
    author.POST(`${APP}/run`, { params: inApp, body: { id: rule, facts } }),
  );
  const query = { rule, limit: 1 };
  const { decisions } = await ok(author.GET(`${APP}/decisions`, { params: { ...inApp, query } }));
  const path = { app, id: decisions[0].id };
  const { decision } = await ok(author.GET(`${APP}/decisions/{id}`, { params: { path } }));

  const rules = [rule];
  await ok(author.POST(`${APP}/organise/move`, { params: inApp, body: { rules, to: "" } }));
  await ok(
    author.POST(`${APP}/organise/switch`, { params: inApp, body: { rules, enabled: false } }),
  );
  await ok(author.POST(`${APP}/organise/delete`, { params: inApp, body: { rules } }));
  return {
    discounts: [run.facts.discount, runs[0].facts.discount, decision.results.discount],
    test: [outcomes[0].status, objections[0].waiver],
    reviews: reviews.map(({ status }) => status),
  };
}

export async function runWorkflow(author: Floe, checker: Floe, app: number) {
  const inApp = { path: { app } };
  const params = { path: { app, workflow: "leave" } };
  const action = { name: "ask", type: "local", next_state: "done", required_fields: ["days"] };
  const definition = {
    workflow_name: "leave",
    version: 1,
    start_state: "new",
    end_state: "done",
    fields: [{ name: "days", type: "number" }],
    states: [{ name: "new", actions: [action] }, { name: "done" }],
  };
  const { revision } = await ok(
    author.POST(`${APP}/workflows`, { params: inApp, body: { definition } }),
  );
  const next = { definition: { ...definition, version: 2 } };
  await ok(author.PUT(`${WORKFLOW}/draft`, { params, body: { ...next, revision } }));
  await ok(author.PUT(`${WORKFLOW}/review`, { params, body: next }));
  const { editing } = await ok(checker.GET(WORKFLOW, { params }));
  const verdict = { id: editing?.review?.id ?? "", verdict: "approve" as const };
  await ok(checker.POST(`${WORKFLOW}/review`, { params, body: verdict }));
  await ok(author.DELETE(`${WORKFLOW}/draft`, { params }));
  await ok(author.GET(`${APP}/workflows`, { params: inApp }));

  const once = { ...inApp, header: { "Idempotency-Key": "first" } };
  const start = () =>
    author.POST(`${APP}/processes`, { params: once, body: { workflow: "leave" } });
  await ok(start());
  const ofProcess = { params: { path: { app, process: (await ok(start())).process } } };
  await ok(author.GET("/api/inbox"));
  await ok(author.POST(`${PROCESS}/comments`, { ...ofProcess, body: { message: "Soon" } }));
  const asked = { action: "ask", fields: { days: 3 } };
  await ok(author.POST(`${PROCESS}/actions`, { ...ofProcess, body: asked }));
  const { version, finished, fields } = await ok(author.GET(PROCESS, ofProcess));
  const { total } = await ok(author.GET(`${APP}/processes`, { params: inApp }));
  return { version, finished, fields, total };
}

export function mistakes(floe: Floe) {
  const params = { path: { app: 1, rule: 1 } };
  // @ts-expect-error Facts are an object.
  void floe.POST(`${RULE}/try`, { params, body: { facts: 5 } });
  // @ts-expect-error A save names its revision.
  void floe.PUT(`${RULE}/draft`, { params, body: { nodes: [] } });
  // @ts-expect-error The route serves Floe's own pages.
  void floe.GET(`${RULE}/node-counts`, { params });
}
