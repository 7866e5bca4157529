import type { Chosen } from "@/lib/domain/workflows/tasks/give-tasks";
import { inTransaction } from "@/lib/platform/db/database";
import { Refusal } from "@/lib/platform/refusal";
import { askRuleForPeople } from "../outside/ask-rule";
import { worldOf } from "../world";
import { applyMove } from "./apply-move";
import { checkChildren, startChildren } from "./children";
import { findProcess, type StoredProcess } from "./process-rows";
import { failAction, releaseProcess } from "./queue-action";
import { completeTask, type Task } from "./tasks";

/** Asks a step's rules for its people, or starts its children: all of them, or none. */
export async function prepareStep(seen: StoredProcess, task: Task): Promise<void> {
  const world = await worldOf(seen.version);
  try {
    const chosen: Chosen = {};
    for (const to of seen.state.task?.to ?? []) {
      if (to.kind !== "rule" || to.rule === undefined) continue;
      const people = await askRuleForPeople(seen.version, seen.process, to.rule, world);
      if ("error" in people) return await failAction(task, people);
      chosen[to.rule] = people;
    }
    const planned = await checkChildren(seen, world);
    await inTransaction(async () => {
      const stored = await findProcess(task.app, task.process, { lock: true });
      if (!stored || !(await completeTask(task, { state_name: stored.state.name }))) return;
      await releaseProcess(stored, task);
      const children = planned && (await startChildren(stored, planned));
      await applyMove(stored, { kind: "prepared", chosen, children });
    });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await failAction(task, { error: error.message });
  }
}
