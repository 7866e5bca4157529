import { sameJson, type Json, type JsonObject } from "@engine/json";
import { changedFacts, flatten, pathsAbove } from "@engine/roam/flatten";
import { Roam } from "@engine/roam/roam";
import type { State } from "@engine/tree/model";
import type { RuleRun } from "@engine/tree/request";

/** What a run gave: its answer, and each fact that it changed. Null is a fact that it removed. */
export interface Results {
  state: State | null;
  facts: { path: string; value: Json }[];
}

export interface RuleTest {
  id: string;
  name: string;
  facts: JsonObject;
  /** The clock, in epoch milliseconds. */
  ts: number;
  expected: Results;
  /** The paths of results that may be anything, such as a random code. */
  ignored?: string[];
}

/** One way in which a run is not what was expected. Without a path, it is the rule's answer. */
export interface Mismatch {
  path?: string;
  expected: Json;
  actual: Json;
}

export function resultsOf(given: JsonObject, run: Pick<RuleRun, "state" | "facts">): Results {
  // Results are stored as JSON, so a date must be compared as the text that it becomes.
  const facts = JSON.parse(JSON.stringify(run.facts)) as JsonObject;
  return {
    state: run.state,
    facts: changedFacts(given, facts).map(({ path, after }) => ({ path, value: after as Json })),
  };
}

/** A result that was not expected counts too: a rule that starts to set a fee has changed. */
export function mismatchesOf(test: RuleTest, actual: Results): Mismatch[] {
  const given = new Map(flatten(test.facts) as [string, Json][]);
  const [wanted, found] = [expectedValues(test, given), valuesIn(actual)];
  const valueAt = (values: Map<string, Json>, path: string): Json =>
    (values.has(path) ? values : given).get(path) ?? null;
  const ofFacts = [...new Set([...wanted.keys(), ...found.keys()])]
    .filter((path) => !test.ignored?.some((it) => path === it || path.startsWith(`${it}.`)))
    .map((path) => ({ path, expected: valueAt(wanted, path), actual: valueAt(found, path) }));
  const ofAnswer = { expected: test.expected.state, actual: actual.state };
  return [ofAnswer, ...ofFacts].filter((it) => !sameJson(it.expected, it.actual));
}

/** A test written by hand may nest its results, or reach into a list, as in `lines.0.cost`. */
function expectedValues({ expected }: RuleTest, given: Map<string, Json>): Map<string, Json> {
  const values = new Map<string, Json>();
  const written = expected.facts.flatMap(({ path, value }) =>
    flatten({ [path]: value }, "", path.split(".").length),
  );
  for (const [path, value] of written as [string, Json][]) {
    const listAt = (above: string): Json | undefined => values.get(above) ?? given.get(above);
    const isItem = (above: string): boolean =>
      Array.isArray(listAt(above)) && /^\.\d+(\.|$)/.test(path.slice(above.length));
    const above = pathsAbove(path).find(isItem);
    if (above === undefined) {
      values.set(path, value);
      continue;
    }
    const roam = new Roam({ list: structuredClone(listAt(above)) });
    const inner = `list${path.slice(above.length)}`;
    roam.putDeep(inner, value);
    // What has no place in the list stays a result of its own, and fails.
    if (sameJson(roam.getDeep(inner), value)) values.set(above, roam.get("list"));
    else values.set(path, value);
  }
  return values;
}

function valuesIn({ facts }: Results): Map<string, Json> {
  return new Map(facts.map(({ path, value }) => [path, value]));
}
