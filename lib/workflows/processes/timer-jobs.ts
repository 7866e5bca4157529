import type { Process } from "@/lib/domain/workflows/process";
import { cancelJob, enqueue } from "@/lib/platform/jobs/jobs";
import { FIRE_TIMER, type TimerJob } from "../job-kinds";

function jobsOf(
  app: number,
  { id, visit, timers }: Process,
): Map<string, { job: TimerJob; at: number }> {
  return new Map(
    timers.map(({ index, runs, dueAt, isMoved }) => [
      `${id} ${visit} ${index} ${runs}${isMoved ? ` ${dueAt}` : ""}`,
      {
        job: { app, process: id, visit, index, runs, movedTo: isMoved ? dueAt : undefined },
        at: dueAt,
      },
    ]),
  );
}

/** Keeps one job for each timer that a process has. */
export async function syncTimerJobs(app: number, before: Process, after: Process): Promise<void> {
  const [old, wanted] = [jobsOf(app, before), jobsOf(app, after)];
  for (const key of old.keys()) if (!wanted.has(key)) await cancelJob(FIRE_TIMER, key);
  for (const [key, { job, at }] of wanted)
    if (!old.has(key)) await enqueue(FIRE_TIMER, job, { key, at });
}
