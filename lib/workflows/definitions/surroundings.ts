import type { Startable, Surroundings } from "@/lib/domain/workflows/check-targets";
import { openApp } from "@/lib/platform/store/open-app";
import { workflowSettings } from "../settings";
import { directoryOf } from "@/lib/access/people/directory";
import {
  fieldNamed,
  getState,
  titleOf,
  workflowTitle,
  type Action,
  type Definition,
  type Field,
} from "@/lib/domain/workflows/definition";
import { ownerOfApp } from "../world";
import { highestFirst, retiredIn, versionsIn } from "./versions";

export async function surroundingsOf(app: number): Promise<Surroundings> {
  const { aliases, redis, allowedHosts } = workflowSettings();
  const { rules, version: rulesVersion } = await openApp(app);
  return {
    aliases: [...aliases].map(([name, alias]) => ({
      name,
      type: alias.type,
      keys: Object.keys(alias),
    })),
    redisInstances: [...redis.keys()],
    allowedHosts,
    rules: [...rules.values()].map(({ id, name }) => ({ id, name })),
    rulesVersion,
    people: await directoryOf(await ownerOfApp(app)),
    workflows: await startableIn(app),
  };
}

async function startableIn(app: number): Promise<Startable[]> {
  const retired = await retiredIn(app);
  const usable = highestFirst(await versionsIn([app])).filter(({ id }) => !retired.has(id));
  const newest = new Map(
    usable.toReversed().map(({ definition }) => [definition.workflow_name, definition]),
  );
  return [...newest.values()].map(startableOf);
}

export function startableOf(definition: Definition): Startable {
  const named = ({ name, meta }: Field | Action): Startable["fields"][number] => ({
    name,
    meta: { title: titleOf({ name, meta }) },
  });
  const isAlwaysAsked = (name: string): boolean => {
    const field = fieldNamed(definition, name);
    return !field?.formula && !field?.shown_if;
  };
  return {
    name: definition.workflow_name,
    title: workflowTitle(definition),
    fields: definition.fields.filter(({ formula }) => !formula).map(named),
    firstActions: getState(definition, definition.start_state)
      .actions.filter(({ vote, automatic }) => !vote && !automatic)
      .map((action) => ({
        ...named(action),
        required_fields: action.required_fields.filter(isAlwaysAsked),
        message_required: action.message_required,
      })),
    ends: definition.end_state,
  };
}
