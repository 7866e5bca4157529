import type { Caller } from "@/lib/access/accounts/caller";
import { stepsOfProcess } from "@/lib/domain/rules/clients/process-steps";
import { leavesAmong } from "@/lib/domain/rules/facts/rule-facts";
import { Refusal } from "@/lib/platform/refusal";
import { changeOf, isEmptyChange, realChange, viewAfter } from "@/lib/platform/store/changes";
import { changeBackTo } from "@/lib/platform/store/history";
import { openApp } from "@/lib/platform/store/open-app";
import type { BookView, PublishedApp } from "@/lib/platform/store/published-app";
import { MOCK_FORMAT, NO_MATCH, type MockResult } from "@engine/client/mock";
import { writeDelta } from "@engine/ice/deltas";
import type { RuleRun } from "@engine/tree/request";
import { nodesUnder, type FindNode } from "@engine/tree/walk";
import { z } from "zod";
import { draftView } from "../core/draft-view";
import { changeToTry } from "../core/programs";
import { tryRequest, type TryAnswer } from "../running/try-rule";
import { chooseClient, readTarget } from "./mock-target";
import { hasLeaf, type KnownClient } from "./registry";
import { sendMock } from "./send-mock";

export const mockRuleRequest = tryRequest.extend({
  target: z.string().max(500).optional().describe("all, lane:NAME or address:ADDRESS"),
});

export interface MockAnswer extends TryAnswer {
  client: {
    address: string;
    version: number;
    /** Set when the client is one of Ice's, which ran its published rule in place of the draft. */
    ignoredDraft: boolean;
    /** Classes that one of Ice's clients does not list, and so has left out. */
    dropped: string[];
  };
}

/** Runs a rule's draft on a client, with the application's real leaves. */
export async function mockRule(
  caller: Caller,
  appId: number,
  id: number,
  { facts, ts = Date.now(), nid, target }: z.infer<typeof mockRuleRequest>,
  signal?: AbortSignal,
): Promise<MockAnswer> {
  const app = await openApp(appId);
  const { rule, nodes, view } = draftView(app, id);
  const draft = changeToTry(app, id);
  const classes = [...new Set(leavesAmong(nodes).map(({ leaf }) => leaf))];
  const client = await chooseClient(appId, readTarget(target), classes);
  const isFloe = client.sdk === "floe";
  const floe = isFloe ? { format: MOCK_FORMAT, draft: writeDelta(draft) } : undefined;
  const request = { iceId: id, confId: nid, ts, roam: facts, floe };
  const result = await sendMock({ caller, app: appId, client, request, signal });

  const { findNode, findRule } = isFloe ? view : await versionOf(app, client);
  const run = runOf(result, client, facts, findNode);
  const called = run.steps?.filter((step) => step.calledRule !== undefined) ?? [];
  const ran = isFloe ? [] : nodesUnder([nid ?? findRule(id)?.root ?? 0], findNode);
  const lacking = leavesAmong(ran).filter(({ leaf }) => !hasLeaf(client, leaf));
  const isSame = isEmptyChange(realChange({ findNode, findRule }, changeOf({ nodes })));
  return {
    run: { ...run, id: nid === undefined ? id : null },
    ts,
    calledNodes: [
      ...ran,
      ...nodesUnder(
        called.map(({ node }) => node),
        findNode,
      ),
    ],
    client: {
      address: client.address,
      version: client.heartbeat.loadedVersion,
      ignoredDraft: !isSame || findRule(id)?.root !== rule.root,
      dropped: [...new Set(lacking.map(({ leaf }) => leaf))],
    },
  };
}

/** What a client holds, as far as that can be rebuilt. */
function versionOf(app: PublishedApp, { heartbeat }: KnownClient): Promise<BookView> {
  return changeBackTo(app, heartbeat.loadedVersion).then(
    (back) => viewAfter(app, back),
    () => app,
  );
}

function runOf(
  result: MockResult,
  { address, sdk }: KnownClient,
  given: RuleRun["facts"],
  find: FindNode,
): Omit<RuleRun, "id"> {
  const {
    success,
    roam: facts = given,
    process,
    trace: traceId,
    error = "It gave no reason.",
  } = result;
  if (result.floe) return { ...result.floe.run, facts, process, traceId };
  if (error === NO_MATCH) {
    const message = `${address} does not have this rule or step. Ice's clients run only what is published and switched on.`;
    throw new Refusal(409, "not_on_client", message);
  }
  if (sdk === "floe") throw new Refusal(502, "mock_failed", `${address} reports: ${error}`);
  const steps = stepsOfProcess(process ?? "", find);
  const run = { facts, process, traceId, steps };
  if (success) return { ...run, state: steps.at(-1)?.state ?? null };
  const failed = steps.filter(({ state }) => state === "SHUT_DOWN");
  for (const step of failed) step.error = error;
  const why = { code: "leaf_failed", message: error, node: failed[0]?.node };
  return { ...run, state: "SHUT_DOWN", error: why };
}
