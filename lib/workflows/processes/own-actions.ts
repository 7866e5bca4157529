import { getState, type Action, type State } from "@/lib/domain/workflows/definition";
import { newAction } from "@/lib/domain/workflows/edit/new-parts";
import type { Effect } from "@/lib/domain/workflows/process";
import { validateInput } from "@/lib/domain/workflows/validate-input";
import type { World } from "@/lib/domain/workflows/world";
import { FLOE_ITSELF } from "../actors";
import type { StoredProcess } from "./process-rows";
import { queueAction } from "./queue-action";
import { addTask, failTask } from "./tasks";

/** Asking rules for people and starting children run as an action, to fail and be retried as one. */
export const PREPARE = "_prepare_";

export function findAction(state: State, name: string): Action | undefined {
  const drawn = state.actions.find((each) => each.name === name);
  if (drawn || name !== PREPARE) return drawn;
  return {
    ...newAction(PREPARE, state.children ? "Starting other workflows" : "Choosing people"),
    automatic: true,
  };
}

export function actionNamed(state: State, name: string): Action {
  const action = findAction(state, name);
  if (!action) throw new RangeError(`The state "${state.name}" has no action "${name}".`);
  return action;
}

/** An action that a timer or a state has Floe take. */
export async function queueOwnAction(
  stored: StoredProcess,
  effect: Effect & { kind: "action" | "prepare" },
  world: World,
): Promise<void> {
  const { definition } = stored.version;
  const { state, name } =
    effect.kind === "action" ? effect : { state: stored.state.name, name: PREPARE };
  const input = { fields: [], roles: [] };
  const task = await addTask(stored, { kind: "action", name, state, user: FLOE_ITSELF, input });
  const action = actionNamed(getState(definition, state), name);
  if (stored.row.running !== null)
    await failTask(task, { error: `"${name}" cannot be taken in a state that goes on by itself.` });
  else if (validateInput(definition, action, input, world, stored.process.fields).length > 0)
    await failTask(task, {
      error: `"${name}" needs fields or a message, which a timer cannot give.`,
    });
  else await queueAction(stored, task);
}
