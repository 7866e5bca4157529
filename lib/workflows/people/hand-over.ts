import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import type { Actor } from "@/lib/domain/workflows/access";
import type { PersonTask } from "@/lib/domain/workflows/process";
import { barredFrom, holdersOf, isOpen, isPending } from "@/lib/domain/workflows/tasks/holders";
import { holderInWords } from "@/lib/domain/workflows/tasks/wording";
import { memberAt, userOf, type User, type World } from "@/lib/domain/workflows/world";
import { inTransaction } from "@/lib/platform/db/database";
import { badInput, Refusal } from "@/lib/platform/refusal";
import { z } from "zod";
import { actorOf } from "../actors";
import { applyMove } from "../processes/apply-move";
import { addHistory } from "../processes/history";
import type { StoredProcess } from "../processes/process-rows";
import { overtaken } from "../refusals";
import { followedProcess } from "./standing";

export const handOverRequest = z.object({
  do: z.enum(["claim", "release", "reassign"]),
  task: z.int(),
  revision: z.int().optional(),
  /** The new holder's address. */
  to: z.string().max(254).optional(),
  reason: z.string().trim().max(2000).optional(),
});
type HandOver = z.infer<typeof handOverRequest>;

/** What this person may do with a task, short of voting. */
export function handOversOf(
  actor: Actor,
  { state, process }: StoredProcess,
  task: PersonTask,
  world: World,
): HandOver["do"][] {
  if (!state.task || !isPending(task)) return [];
  const holder = isOpen(task)
    ? holdersOf(state.task, process, task, world).find(({ person }) => person.id === actor.id)
    : undefined;
  const ways: (HandOver["do"] | false)[] = [
    holder !== undefined && !holder.for && !task.person && "claim",
    (holder !== undefined || actor.admin) &&
      task.person !== undefined &&
      task.role !== undefined &&
      "release",
    (holder !== undefined || actor.admin) && "reassign",
  ];
  return ways.filter((way) => way !== false);
}

function newHolder(
  { state, process }: StoredProcess,
  task: PersonTask,
  email: string | undefined,
  world: World,
): User {
  const person = memberAt(world.people, email);
  if (!person) throw badInput("Choose someone in the organisation to give the task to.");
  if (state.task && barredFrom(state.task, process, task).has(person.id))
    throw new Refusal(
      409,
      "has_no_vote",
      `${person.name} asked for this, acted on it earlier, or has another vote in this step. Choose someone else.`,
    );
  return userOf(person);
}

/** Claims, releases or reassigns a task. An admin who does not hold it gives a reason. */
export function handOverTask(
  caller: Caller,
  app: number,
  id: string,
  request: HandOver,
): Promise<void> {
  const actor = actorOf(caller);
  return inTransaction(async () => {
    const { stored, who, world } = await followedProcess(actor, app, id, { lock: true });
    const task = stored.process.tasks?.find((each) => each.id === request.task);
    if (!task || (request.revision ?? stored.row.revision) !== stored.row.revision)
      throw overtaken(request.do);
    if (!handOversOf(actor, stored, task, world).includes(request.do))
      throw new Refusal(
        409,
        "not_your_task",
        `This task is done, or is with ${holderInWords(task)}. Reload to see how it stands.`,
      );
    const isOwn =
      who.mayVote && handOversOf({ ...actor, admin: false }, stored, task, world).length > 0;
    if (!isOwn && request.do === "reassign" && !request.reason)
      throw badInput("Give the reason for reassigning someone else's task.");
    const to =
      request.do === "release"
        ? undefined
        : request.do === "claim"
          ? userOf(actor)
          : newHolder(stored, task, request.to, world);
    const note = {
      claim: `claimed the task of ${task.label}`,
      release: `gave a task back to ${task.label}`,
      reassign: `gave the task of ${holderInWords(task)} to ${to?.name}`,
    }[request.do];
    await applyMove(
      stored,
      { kind: "hand", task: task.id, to, by: actor.id },
      { kind: "hand", user: userOf(actor), note, message: request.reason },
      world,
    );
    const summary = `In a process of "${stored.version.definition.workflow_name}", ${note}`;
    if (!isOwn)
      await recordAudit(caller, {
        action: "process.reassign",
        app,
        summary,
        details: { process: id, reason: request.reason },
      });
  });
}

/** Whoever may follow a process may comment on it. */
export function addComment(actor: Actor, app: number, id: string, message: string): Promise<void> {
  return inTransaction(async () => {
    const { row, state } = (await followedProcess(actor, app, id, { lock: true })).stored;
    await addHistory(row.id, {
      kind: "comment",
      at: Date.now(),
      user: userOf(actor),
      from: state.name,
      to: state.name,
      changes: [],
      message,
    });
  });
}
