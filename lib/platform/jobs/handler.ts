import type { JobKind } from "./jobs";

/** Asks for the same job again after a wait. It does not count as a failure. */
export interface Later {
  laterMs: number;
}

export interface JobHandler {
  name: string;
  attempts: number;
  run(payload: unknown, stopping: AbortSignal): Promise<Later | void>;
}

/**
 * Says how a kind of job is done. A crash can make it run twice, so it checks in its own
 * transaction whether its work is still to do. If it throws, it is tried again with back-off:
 * for ever, unless `attempts` is given.
 *
 * @example
 * await startJobs([handle(PUBLISH, ({ rule }) => publishIfStillScheduled(rule))]);
 */
export function handle<Payload>(
  kind: JobKind<Payload>,
  run: (payload: Payload, stopping: AbortSignal) => Promise<Later | void>,
  { attempts = Infinity } = {},
): JobHandler {
  return {
    name: kind.name,
    attempts,
    run: (payload, stopping) => run(payload as Payload, stopping),
  };
}

const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 5 * 60_000;

/** How long to wait after this many failures: half a second, doubling up to five minutes. */
export function backOff(failures: number): number {
  return Math.min(FIRST_WAIT_MS * 2 ** (failures - 1), LONGEST_WAIT_MS);
}
