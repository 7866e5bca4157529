import { calculate, timeValue } from "./calculator";
import type { State, Timer } from "./definition";
import { valueOf, type FieldValues } from "./field-values";

/** One of a state's timers, counting down for one process. */
export interface RunningTimer {
  /** Its place among the state's jobs. */
  index: number;
  dueAt: number;
  runs: number;
  /** Absent for a timestamp, which fires once. */
  everyMs?: number;
}

const UNITS = [
  ["day", 86_400_000],
  ["hour", 3_600_000],
  ["minute", 60_000],
  ["second", 1000],
] as const;

/** Keeps timers that lead to each other from spinning. */
const SHORTEST_MS = 1000;
const LATEST = Date.UTC(9999, 0);

const within = (dueAt: number, now: number): number =>
  Math.round(Math.min(Math.max(dueAt, now + SHORTEST_MS), LATEST));

/** A timer whose time cannot be worked out, as when its field is empty, does not start. */
export function startTimers(state: State, fields: FieldValues, now: number): RunningTimer[] {
  return state.jobs.flatMap(({ time }, index): RunningTimer[] => {
    const part = (name: keyof Timer["time"]): number =>
      timeValue(calculate(time[name], (field) => valueOf(fields, field)));
    const timestamp = part("timestamp");
    if (Number.isFinite(timestamp) && timestamp > 0)
      return [{ index, runs: 0, dueAt: within(timestamp, now) }];
    const delays = UNITS.map(([name, ms]) => part(name) * ms).filter(Number.isFinite);
    if (delays.length === 0) return [];
    const dueAt = within(
      delays.reduce((sum, delay) => sum + delay, now),
      now,
    );
    return [{ index, runs: 0, dueAt, everyMs: dueAt - now }];
  });
}

/** The timer after a run, unless that was its last. */
export function restartTimer(
  running: RunningTimer,
  { repeat }: Timer,
  now: number,
): RunningTimer[] {
  const runs = running.runs + 1;
  if (running.everyMs === undefined || runs === repeat) return [];
  return [{ ...running, runs, dueAt: within(now + running.everyMs, now) }];
}
