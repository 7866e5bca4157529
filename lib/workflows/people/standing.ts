import { mayFollow, type Actor, type Standing } from "@/lib/domain/workflows/access";
import { taskHeldBy } from "@/lib/domain/workflows/tasks/holders";
import type { World } from "@/lib/domain/workflows/world";
import { getProcess, type StoredProcess } from "../processes/process-rows";
import { notAllowed } from "../refusals";
import { worldOf } from "../world";
import { involving } from "./task-index";

export async function standingOf(
  actor: Actor,
  { row, version, state, process }: StoredProcess,
  world?: World,
): Promise<Standing> {
  const who = { ...actor, owner: actor.id === process.owner };
  if (version.isPlain) return who;
  const mayVote =
    process.tasks !== undefined &&
    taskHeldBy(state.task, process, actor.id, world ?? (await worldOf(version))) !== undefined;
  const involved =
    mayVote ||
    (await involving(actor.id).where("process", "=", row.id).executeTakeFirst()) !== undefined;
  return { ...who, mayVote, involved };
}

/** A process that this person may see. */
export async function followedProcess(
  actor: Actor,
  app: number,
  id: string,
  options?: { lock: boolean },
): Promise<{ stored: StoredProcess; who: Standing; world: World }> {
  const stored = await getProcess(app, id, options);
  const world = await worldOf(stored.version);
  const who = await standingOf(actor, stored, world);
  if (!mayFollow(stored.version.definition, stored.state, who)) throw notAllowed("read");
  return { stored, who, world };
}
