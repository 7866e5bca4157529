import { highestFirst, versionsIn } from "./versions";

/** Each rule that the newest version of one of the app's workflows asks where to go. */
export async function workflowsAsking(app: number): Promise<{ workflow: string; rule: number }[]> {
  const lowestFirst = highestFirst(await versionsIn([app])).toReversed();
  const newest = new Map(
    lowestFirst.map(({ definition }) => [definition.workflow_name, definition]),
  );
  return [...newest].flatMap(([workflow, { states, rules_version }]) => {
    const askers = states.flatMap(({ actions, task }) => [...actions, ...(task?.to ?? [])]);
    const rules = rules_version
      ? []
      : askers.flatMap((asker) => ("rule" in asker && asker.rule) || []);
    return [...new Set(rules)].map((rule) => ({ workflow, rule }));
  });
}
