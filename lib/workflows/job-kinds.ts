import type { JobKind } from "@/lib/platform/jobs/jobs";

export interface TimerJob {
  app: number;
  process: string;
  visit: number;
  index: number;
  runs: number;
  /** Set once the timer has been moved. */
  movedTo?: number;
}

export const RUN_ACTION: JobKind<{ task: string }> = { name: "workflows.action.v1" };
export const SEND_EVENT: JobKind<{ task: string }> = { name: "workflows.event.v1" };
export const FIRE_TIMER: JobKind<TimerJob> = { name: "workflows.timer.v1" };
export const DELETE_ENDED: JobKind<{ app: number; process: string }> = {
  name: "workflows.delete.v1",
};
export const FORGET_TASKS: JobKind<{ process: string }> = { name: "workflows.forget-tasks.v1" };
export const SWEEP_FILES: JobKind<{ files: string[] }> = { name: "workflows.sweep-files.v1" };

export const CHILD_ENDED: JobKind<{ app: number; parent: string; child: string; end: string }> = {
  name: "workflows.child-ended.v1",
};
export const CANCEL_CHILD: JobKind<{ app: number; child: string }> = {
  name: "workflows.cancel-child.v1",
};
