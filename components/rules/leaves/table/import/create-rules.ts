import { api } from "@/components/api/api";
import { calledModel, withRules } from "@/lib/domain/rules/leaves/step/sub-decisions";
import type { RuleList } from "@/lib/rules/core/list-rules";
import type { NewTest } from "@/lib/rules/rule-tests/schemas";
import type { Rule, RuleNode } from "@engine/tree/model";

interface NewRule {
  name: string;
  nodes: RuleNode[];
  tests?: NewTest[];
}

/** Makes draft rules with their tests, and gives the last. Each can call those before it, and the app's own. */
export async function createRules(
  app: number,
  folder: string | undefined,
  all: NewRule[],
): Promise<Rule> {
  const url = `/api/apps/${app}/rules`;
  const hasCalls = all.some(({ nodes }) => nodes.some(calledModel));
  const present = hasCalls ? (await api.get<RuleList>(url)).rules : [];
  // Between two rules of one name, the person must choose.
  const unique = present.filter(
    ({ id, name }) => !present.some((it) => it.name === name && it.id !== id),
  );
  const ids = new Map(unique.map(({ id, name }) => [name, id]));
  let made: Rule | undefined;
  for (const { name, nodes, tests = [] } of all) {
    made = await api.post<Rule>(url, { name, folder, nodes: withRules(nodes, ids) });
    ids.set(name, made.id);
    for (const test of tests) await api.post(`${url}/${made.id}/tests`, test);
  }
  return made!;
}
