import type { Actor } from "@/lib/domain/workflows/access";
import type { Action } from "@/lib/domain/workflows/definition";
import { valuesByName } from "@/lib/domain/workflows/field-values";
import { voteMove } from "@/lib/domain/workflows/routing";
import { taskHeldBy } from "@/lib/domain/workflows/tasks/holders";
import type { ActionInput } from "@/lib/domain/workflows/validate-input";
import { userOf } from "@/lib/domain/workflows/world";
import { Refusal } from "@/lib/platform/refusal";
import { applyMove } from "../processes/apply-move";
import type { StoredProcess } from "../processes/process-rows";
import type { Accepted } from "../processes/take-action";
import { addTask, causeOf } from "../processes/tasks";
import { notAllowed } from "../refusals";
import { worldOf } from "../world";

/** Counts a vote on a locked process. It is done within one transaction, so it never holds up another. */
export async function storeVote(
  stored: StoredProcess,
  action: Action,
  actor: Actor,
  input: ActionInput,
): Promise<Accepted> {
  const { version, state, process } = stored;
  const world = await worldOf(version);
  const holder = taskHeldBy(state.task, process, actor.id, world);
  if (!holder) throw notAllowed("vote");
  const move = voteMove(
    version.definition,
    process,
    action,
    { fields: input.fields, holder },
    world,
  );
  if ("error" in move)
    throw new Refusal(
      409,
      "undecided",
      `${move.error} Your vote was not counted. Ask an admin to correct the process.`,
    );
  const result = {
    state_name: move.kind === "action" ? move.reply.state : state.name,
    response_message: "[workflow] vote counted",
    fields: valuesByName(input.fields),
  };
  const task = await addTask(stored, {
    kind: "action",
    name: action.name,
    user: actor,
    input: { ...input, roles: actor.roles },
    result,
  });
  const cause = {
    ...causeOf(task),
    action: action.name,
    message: input.message,
    for: holder.for && userOf(holder.for),
  };
  return { stored: await applyMove(stored, move, cause, world), action, task };
}
