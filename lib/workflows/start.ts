import { handle } from "@/lib/platform/jobs/handler";
import { startJobs } from "@/lib/platform/jobs/runner";
import {
  CANCEL_CHILD,
  CHILD_ENDED,
  DELETE_ENDED,
  FIRE_TIMER,
  FORGET_TASKS,
  RUN_ACTION,
  SEND_EVENT,
  SWEEP_FILES,
} from "./job-kinds";
import { cancelChild, noteChildEnded } from "./processes/children";
import { deleteEnded, forgetTasks } from "./processes/delete-process";
import { fireTimer } from "./processes/fire-timer";
import { runAction } from "./processes/run-action";
import { sendEvent } from "./processes/send-event";
import { sweepFiles } from "./processes/uploads";
import { workflowSettings } from "./settings";

/** Checks the settings, then takes up every action, event and timer that waits. */
export async function startWorkflows(): Promise<void> {
  workflowSettings();
  await startJobs([
    handle(RUN_ACTION, ({ task }, stopping) => runAction(task, stopping)),
    handle(SEND_EVENT, ({ task }, stopping) => sendEvent(task, stopping)),
    handle(FIRE_TIMER, fireTimer),
    handle(CHILD_ENDED, noteChildEnded),
    handle(CANCEL_CHILD, cancelChild),
    handle(DELETE_ENDED, ({ app, process }) => deleteEnded(app, process)),
    handle(FORGET_TASKS, ({ process }) => forgetTasks(process)),
    handle(SWEEP_FILES, ({ files }) => sweepFiles(files)),
  ]);
}
