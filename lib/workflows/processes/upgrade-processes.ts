import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { carriesOver, changeVersion } from "@/lib/domain/workflows/change-version";
import { isEndState, stateNamed, titleOf } from "@/lib/domain/workflows/definition";
import { userOf, type World } from "@/lib/domain/workflows/world";
import { database, inTransaction } from "@/lib/platform/db/database";
import { badInput } from "@/lib/platform/refusal";
import { setImmediate as breathe } from "node:timers/promises";
import { z } from "zod";
import { actorOf } from "../actors";
import { isInStages, stagesOf, type Stage } from "../definitions/stages";
import { getVersion, type Version } from "../definitions/versions";
import { worldOfApp } from "../world";
import { storeStep } from "./apply-move";
import { reason } from "./manage-process";
import { findProcess, storedProcess, type StoredProcess } from "./process-rows";

const BATCH = 200;

export const upgradeRequest = z.object({
  from: z.int(),
  to: z.int(),
  /** The new state for an old one. A state keeps its name unless it is listed. */
  states: z
    .array(z.tuple([z.string(), z.string()]))
    .max(500)
    .default([]),
  /** Without it, this is a preview. */
  reason: reason.optional(),
  /** Where the last batch ended. */
  after: z.int().min(0).default(0),
});
type Upgrade = z.infer<typeof upgradeRequest>;

/** One batch of processes, which were moved or in a preview would be. */
export interface Upgraded {
  /** For the whole version. `keepsWork` is whether votes and timers carry over. */
  states: { name: string; title: string; count: number; to?: string; keepsWork: boolean }[];
  moved: number;
  left: { process: string; why: string }[];
  /** To send as `after`, while there are more. */
  next?: number;
}

function targetOf(to: Version, { states }: Upgrade, name: string): string | undefined {
  const target = states.find(([from]) => from === name)?.[1] ?? name;
  return to.definition.states.some((state) => state.name === target) ? target : undefined;
}

function plan(
  stored: StoredProcess,
  to: Version,
  request: Upgrade,
  world: World,
): ReturnType<typeof changeVersion> {
  const target = targetOf(to, request, stored.state.name);
  if (!target)
    return { error: `Version ${request.to} has no state for "${titleOf(stored.state)}".` };
  if (stored.row.running !== null) return { error: "An action is under way on it." };
  return changeVersion(stored.version.definition, to.definition, stored.process, target, world);
}

async function statesOf(
  stages: Stage[],
  to: Version,
  request: Upgrade,
): Promise<Upgraded["states"]> {
  const counts = await database()
    .selectFrom("processes")
    .select((on) => ["stage", on.fn.countAll<number>().as("count")])
    .where(isInStages(stages))
    .groupBy("stage")
    .execute();
  return stages.flatMap(({ id, state }) => {
    const count = counts.find(({ stage }) => stage === id)?.count;
    const target = targetOf(to, request, state.name);
    const keepsWork = carriesOver(state, stateNamed(to.definition, target ?? ""));
    return count ? [{ name: state.name, title: titleOf(state), count, to: target, keepsWork }] : [];
  });
}

/** Moves running processes to another version. Each is moved whole or left as it is, with the cause. */
export async function upgradeProcesses(
  caller: Caller,
  app: number,
  name: string,
  request: Upgrade,
): Promise<Upgraded> {
  const [from, to] = [
    await getVersion(app, name, request.from),
    await getVersion(app, name, request.to),
  ];
  if (from.id === to.id) throw badInput("Choose two different versions.");
  const stages = stagesOf(from).filter(({ state }) => !isEndState(from.definition, state.name));
  const states = await statesOf(stages, to, request);
  const rows = await database()
    .selectFrom("processes")
    .selectAll()
    .where(isInStages(stages))
    .where("id", ">", request.after)
    .orderBy("id")
    .limit(BATCH)
    .execute();
  const known = await worldOfApp(app);
  const cause = {
    kind: "version" as const,
    user: userOf(actorOf(caller)),
    message: request.reason,
    note: `moved it from version ${request.from} to version ${request.to}`,
  };

  async function move(id: string): Promise<string | undefined> {
    const stored = await findProcess(app, id, { lock: true });
    if (!stored || !stages.some((stage) => stage.id === stored.row.stage))
      return "It has ended meanwhile.";
    const world = { ...known, now: Date.now() };
    const taken = plan(stored, to, request, world);
    if ("error" in taken) return taken.error;
    await storeStep({ ...stored, version: to }, taken, world, cause);
    return undefined;
  }
  async function foresee(row: (typeof rows)[number]): Promise<string | undefined> {
    const taken = plan(await storedProcess(row), to, request, known);
    return "error" in taken ? taken.error : undefined;
  }

  const left: Upgraded["left"] = [];
  for (const row of rows) {
    const why = await (request.reason ? inTransaction(() => move(row.ref)) : foresee(row));
    if (why) left.push({ process: row.ref, why });
    await breathe();
  }
  const moved = rows.length - left.length;
  const summary = `Moved ${moved} running processes of "${name}" from version ${request.from} to version ${request.to}`;
  if (request.reason && moved > 0)
    await recordAudit(caller, {
      action: "process.upgrade",
      app,
      summary,
      details: { workflow: name, reason: request.reason },
    });
  return { states, moved, left, next: rows.length === BATCH ? rows.at(-1)?.id : undefined };
}
