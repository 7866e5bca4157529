import { workflowTitle, type Definition } from "@/lib/domain/workflows/definition";
import { statesNamedBy } from "@/lib/domain/workflows/named-states";
import { destinationsOf } from "@/lib/domain/workflows/transitions";
import { database } from "@/lib/platform/db/database";
import { viewAfter } from "@/lib/platform/store/changes";
import { affectedRules } from "@/lib/platform/store/commit";
import type { BookView } from "@/lib/platform/store/published-app";
import type { Objection, Release } from "@/lib/rules/core/gates";
import { nodesUnder } from "@engine/tree/walk";
import { listed, quoted } from "@engine/words";
import { isInStages, stagesOf } from "./stages";
import { retiredIn, versionsIn, type Version } from "./versions";

function namedBy(view: BookView, id: number): string[] {
  const rule = view.findRule(id);
  return rule ? statesNamedBy(nodesUnder([rule.root], view.findNode)) : [];
}

/** The names that one of the actions which ask this rule could not follow. */
function strangeTo(definition: Definition, rule: number, names: string[]): string[] {
  const asking = definition.states
    .flatMap(({ actions }) => actions)
    .filter((action) => action.type === "rule" && action.rule === rule);
  const all = definition.states.map(({ name }) => name);
  return names.filter((name) =>
    asking.some((action) => !(destinationsOf(definition, action) ?? all).includes(name)),
  );
}

async function hasOpenProcesses(version: Version): Promise<boolean> {
  const open = stagesOf(version).filter(
    ({ state }) => state.actions.length + state.jobs.length > 0,
  );
  return (
    (await database()
      .selectFrom("processes")
      .select("id")
      .where(isInStages(open))
      .limit(1)
      .executeTakeFirst()) !== undefined
  );
}

/** Asks before a rule begins to name a state that a workflow which uses it cannot go to. */
export async function workflowGate({ app, change }: Release): Promise<Objection[]> {
  const versions = (await versionsIn([app.id])).filter(
    ({ definition }) => !definition.rules_version,
  );
  if (versions.length === 0) return [];
  const after = viewAfter(app, change);
  const retired = await retiredIn(app.id);
  const sentences: string[] = [];
  for (const rule of affectedRules(app, change)) {
    const before = namedBy(app, rule);
    const added = namedBy(after, rule).filter((name) => !before.includes(name));
    for (const version of added.length > 0 ? versions : []) {
      const { definition } = version;
      const strange = strangeTo(definition, rule, added);
      if (strange.length === 0 || (retired.has(version.id) && !(await hasOpenProcesses(version))))
        continue;
      sentences.push(
        `${quoted(after.findRule(rule)?.name ?? `Rule ${rule}`)} would name ${listed(strange.map(quoted))}, where version ${definition.version} of the workflow ${quoted(workflowTitle(definition))} cannot go from there.`,
      );
    }
  }
  if (sentences.length === 0) return [];
  const remedy =
    "Its processes would fail at that step. Correct the name, or pin the workflow to a version of the rules first, or confirm.";
  return [
    {
      code: "unknown_state",
      message: [...sentences.slice(0, 10), remedy].join(" "),
      waiver: "confirm",
    },
  ];
}
