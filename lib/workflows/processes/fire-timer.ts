import { organisationOf } from "@/lib/access/apps/apps";
import { TASK_ALARM } from "@/lib/domain/workflows/timers";
import { inTransaction } from "@/lib/platform/db/database";
import type { Later } from "@/lib/platform/jobs/handler";
import { FLOE_ITSELF } from "../actors";
import type { TimerJob } from "../job-kinds";
import { applyMove } from "./apply-move";
import { findProcess } from "./process-rows";
import { addTask, causeOf } from "./tasks";

const BUSY_WAIT_MS = 1000;
const TURN_WAIT_MS = 100;
const DELETED_APP_WAIT_MS = 60 * 60_000;

export async function fireTimer({
  app,
  process,
  visit,
  index,
  runs,
  movedTo,
}: TimerJob): Promise<Later | void> {
  // A deleted app is kept, but must call nobody.
  if (!(await organisationOf(app))) return { laterMs: DELETED_APP_WAIT_MS };
  return inTransaction(async () => {
    const stored = await findProcess(app, process, { lock: true });
    const timers = stored?.process.visit === visit ? stored.process.timers : [];
    const timer = timers.find((each) => each.index === index && each.runs === runs);
    if (!stored || !timer || (timer.isMoved ? timer.dueAt : undefined) !== movedTo) return;
    // An accepted action comes first. If it leaves the state, this timer ends.
    if (stored.row.running !== null) return { laterMs: BUSY_WAIT_MS };
    // After downtime several are due at once, and a reminder must still precede an expiry.
    if (timers.toSorted((a, b) => a.dueAt - b.dueAt)[0] !== timer) return { laterMs: TURN_WAIT_MS };
    if (index === TASK_ALARM) {
      // Servers' clocks differ, and an alarm that is early would find nothing to do.
      if (timer.dueAt > Date.now()) return { laterMs: timer.dueAt - Date.now() };
      return void (await applyMove(
        stored,
        { kind: "timer", index },
        { kind: "alarm", user: FLOE_ITSELF },
      ));
    }
    const {
      state_name = stored.state.name,
      set_fields = {},
      action_name,
    } = stored.state.jobs[index] ?? {};
    const result = { state_name, set_fields, ...(action_name && { action_name }) };
    const task = await addTask(stored, {
      kind: "timer",
      name: String(index),
      user: FLOE_ITSELF,
      result,
    });
    await applyMove(stored, { kind: "timer", index }, causeOf(task));
  });
}
