import { sameJson } from "@engine/json";
import { calculate, timeValue } from "./calculator";
import { addSpan, isDay, startOfDay } from "./calendar";
import {
  DELAY_UNITS,
  fieldNamed,
  getState,
  TIME_PARTS,
  type Definition,
  type Span,
  type Timer,
} from "./definition";
import { valueOf, type FieldValues } from "./field-values";
import type { Process } from "./process";
import type { World } from "./world";

/** One of a state's timers, counting down for one process. */
export interface RunningTimer {
  /** Its place among the state's jobs, or TASK_ALARM. */
  index: number;
  dueAt: number;
  runs: number;
  /** Absent for a timestamp, which fires once. */
  everyMs?: number;
  /** Its time has changed since it started, so the job for the old time must not run it. */
  isMoved?: boolean;
}

/** Stands for the next reminder or deadline of the state's tasks. */
export const TASK_ALARM = -1;

/** Keeps timers that lead to each other from spinning. */
const SHORTEST_MS = 1000;
const LATEST = Date.UTC(9999, 0);

const within = (dueAt: number, now: number): number =>
  Math.round(Math.min(Math.max(dueAt, now + SHORTEST_MS), LATEST));

/** The parts of a timer's time that can be worked out. A day begins on the calendar's clock. */
function timeOf(
  definition: Definition,
  { time }: Timer,
  fields: FieldValues,
  world: World,
): Span & { timestamp?: number } {
  function read(name: string): ReturnType<typeof valueOf> {
    const value = valueOf(fields, name);
    const isWholeDay = fieldNamed(definition, name)?.type === "date" && isDay(value);
    return isWholeDay ? startOfDay(value, world.calendar) : value;
  }
  const parts = TIME_PARTS.map((part) => [part, timeValue(calculate(time[part], read))] as const);
  return Object.fromEntries(parts.filter(([, value]) => Number.isFinite(value)));
}

function counting(
  time: ReturnType<typeof timeOf>,
  since: number,
  { now, calendar }: World,
): Pick<RunningTimer, "dueAt" | "everyMs">[] {
  const { timestamp = 0 } = time;
  if (timestamp > 0) return [{ dueAt: within(timestamp, now) }];
  if (!DELAY_UNITS.some((unit) => unit in time)) return [];
  const end = within(addSpan(since, time, calendar), since);
  return [{ dueAt: within(end, now), everyMs: end - since }];
}

/** A timer whose time cannot be worked out, as when its field is empty, does not start. */
export function startTimers(
  definition: Definition,
  { state, fields }: Process,
  world: World,
): RunningTimer[] {
  return getState(definition, state).jobs.flatMap((timer, index) =>
    counting(timeOf(definition, timer, fields, world), world.now, world).map((times) => ({
      index,
      runs: 0,
      ...times,
    })),
  );
}

/** The timers once fields have changed. A delay still counts from when it began. */
export function followFields(
  definition: Definition,
  process: Process,
  before: FieldValues,
  world: World,
): RunningTimer[] {
  return getState(definition, process.state).jobs.flatMap((timer, index) => {
    const running = process.timers.find((each) => each.index === index);
    const was = timeOf(definition, timer, before, world);
    const time = timeOf(definition, timer, process.fields, world);
    const isSpent = !running && !time.timestamp && counting(was, world.now, world).length > 0;
    if (sameJson(was, time) || isSpent) return running ?? [];
    const since = running?.everyMs ? running.dueAt - running.everyMs : world.now;
    return counting(time, since, world).map((times) => ({
      index,
      runs: running?.runs ?? 0,
      ...times,
      isMoved: true,
    }));
  });
}

/** The timer after a run, unless that was its last. */
export function restartTimer(
  definition: Definition,
  process: Process,
  running: RunningTimer,
  timer: Timer,
  world: World,
): RunningTimer[] {
  const runs = running.runs + 1;
  if (running.everyMs === undefined || runs === timer.repeat) return [];
  const time = timeOf(definition, timer, process.fields, world);
  return counting(time, world.now, world).map((times) => ({
    index: running.index,
    runs,
    ...times,
  }));
}
