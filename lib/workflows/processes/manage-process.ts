import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { CANCELLED, isEndState, stateNamed } from "@/lib/domain/workflows/definition";
import { userOf, type User } from "@/lib/domain/workflows/world";
import { inTransaction } from "@/lib/platform/db/database";
import { badInput, Refusal } from "@/lib/platform/refusal";
import { z } from "zod";
import { actorOf } from "../actors";
import { overtaken } from "../refusals";
import { applyMove } from "./apply-move";
import { getProcess, setRunning, type StoredProcess } from "./process-rows";
import { abandonActions } from "./tasks";

export const reason = z.string("give the reason").trim().min(1, "give the reason").max(2000);

/** Puts a locked process in a state, whatever was under way. */
export async function interrupt(
  stored: StoredProcess,
  to: string,
  by: User,
  message: string,
): Promise<void> {
  await abandonActions(stored.row.ref, "The process was moved or cancelled meanwhile.");
  await setRunning(stored, null);
  await applyMove(stored, { kind: "move", to }, { kind: "move", user: userOf(by), message });
}

/** An admin's way out. Without a state, it cancels the process. */
export function moveProcess(
  caller: Caller,
  app: number,
  id: string,
  wanted: { state?: string; reason: string; revision?: number },
): Promise<void> {
  const { state: to = CANCELLED.name } = wanted;
  const isCancel = to === CANCELLED.name;
  return inTransaction(async () => {
    const stored = await getProcess(app, id, { lock: true });
    const { definition } = stored.version;
    const from = stored.state.name;
    if ((wanted.revision ?? stored.row.revision) !== stored.row.revision)
      throw overtaken(isCancel ? "cancel" : "move");
    if (!stateNamed(definition, to))
      throw badInput(`This version of the workflow has no state "${to}". Choose one of its own.`);
    if (isCancel && isEndState(definition, from))
      throw new Refusal(409, "ended", "This process has ended, so there is nothing to cancel.");
    await interrupt(stored, to, actorOf(caller), wanted.reason);
    await recordAudit(caller, {
      action: isCancel ? "process.cancel" : "process.move",
      app,
      summary: `${isCancel ? "Cancelled" : "Moved"} a process of "${definition.workflow_name}" ${isCancel ? `in "${from}"` : `from "${from}" to "${to}"`}`,
      details: { process: id, reason: wanted.reason },
    });
  });
}
