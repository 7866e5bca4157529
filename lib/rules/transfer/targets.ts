import { FIRST_ORGANISATION, type Caller } from "@/lib/access/accounts/caller";
import { Refusal } from "@/lib/platform/refusal";
import { transferSettings, type PublishTarget } from "./settings";

export type TargetName = Pick<PublishTarget, "name" | "url">;

/** The targets are the operator's own, so an organisation that merely signed up has none. */
function targetsOf(caller: Caller): PublishTarget[] {
  return caller.organisation === FIRST_ORGANISATION ? transferSettings().targets : [];
}

/** What may be shown of the targets. */
export function publishTargets(caller: Caller): TargetName[] {
  return targetsOf(caller).map(({ name, url }) => ({ name, url }));
}

export function findTarget(caller: Caller, name: string): PublishTarget {
  const target = targetsOf(caller).find((each) => each.name === name);
  if (target) return target;
  const message = `There is no target "${name}". Whoever runs Floe names them in FLOE_PUBLISH_TARGETS.`;
  throw new Refusal(400, "unknown_target", message);
}
