import { expect, test } from "vitest";
import { createEngine, defineLeaf, RuleError } from "../index";
import { casesIn } from "../testing/rules";

function work(roam, { tag, answer, fail }) {
  const ran = roam.get("ran");
  if (ran) ran.push(tag);
  else roam.put("ran", [tag]);
  if (fail) throw new Error(`${tag} fails`);
  return answer;
}

async function workLater(roam, fields) {
  await null;
  return work(roam, fields);
}

const leavesOf = (run) =>
  Object.entries({ Flow: "flow", Result: "result", None: "none" }).map(([name, kind]) =>
    defineLeaf({ name: `test.${name}`, kind, run }),
  );

const cases = casesIn("ice-trees.jsonl");

test.each([
  ["runSync", "plain", "sync", work],
  ["runSync", "explain", "sync", work],
  ["run", "plain", "sync", work],
  ["run", "explain", "sync", work],
  ["run", "plain", "async", workLater],
  ["run", "explain", "async", workLater],
])("%s in %s mode with %s leaves answers as Ice does", async (method, mode, _, run) => {
  expect(cases).toHaveLength(495);
  const explain = mode === "explain";
  for (const { name, bases, confs, request, expected, ordered = true } of cases) {
    const engine = createEngine({ leaves: leavesOf(run), logger: () => {} });
    engine.load({ bases, confs });
    let runs;
    try {
      runs = await engine[method]({ ...request, facts: request.roam, explain });
      expect(
        runs.map(({ state }) => state),
        name,
      ).not.toContain("SHUT_DOWN");
    } catch (error) {
      if (!(error instanceof RuleError)) throw error;
      runs = error.runs;
    }
    const seen = runs.map(({ id, state, facts, process }) => {
      if (!ordered) return { id, state };
      return { id, state, ran: facts.ran ?? [], process: process?.replace(/:\d+]/g, ":0]") };
    });
    const wanted = expected.runs.map((each) => (explain ? each : { ...each, process: undefined }));
    expect(seen, name).toEqual(wanted);
    expect(request.roam, name).toEqual({});
  }
});

/** The same node on built-in leaves, which are inlined; a padded group runs as a loop. */
function builtIn(conf, padding) {
  if (!conf.confName) return { ...conf, sonIds: [conf.sonIds, ...padding].join() };
  const { answer, fail } = JSON.parse(conf.confField);
  const expression = fail ? "1 / 0 > 0" : String(Boolean(answer));
  const [confName, fields] =
    conf.confName === "test.None"
      ? ["floe.Set", { assignments: [{ key: "a", expression }] }]
      : ["floe.Condition", { expression }];
  return { ...conf, confName, confField: JSON.stringify(fields) };
}

test("the same trees give the same answers when inlined, and when their groups are wide", () => {
  const idle = { id: 9999, type: 0 };
  for (const [index, { name, bases, confs, request, expected }] of cases.entries()) {
    const padding = new Array(index % 5 === 0 ? 330 : 0).fill(idle.id);
    const engine = createEngine({ logger: () => {} });
    engine.load({ bases, confs: [idle, ...confs.map((conf) => builtIn(conf, padding))] });
    let runs;
    try {
      runs = engine.runSync(request);
    } catch (error) {
      runs = error.runs;
    }
    const states = (list) => list.map(({ state }) => state);
    expect(states(runs), name).toEqual(states(expected.runs));
  }
});
