import { isolated, listed } from "@engine/words";
import { timeValue } from "../calculator";
import {
  ADMIN,
  DELAY_UNITS,
  EVERYONE,
  OWNER,
  titleOf,
  type Action,
  type Definition,
  type Field,
  type State,
  type Timer,
} from "../definition";
import type { Path } from "../problem";
import { partOf, valueAt } from "./paths";

/** The title of the part with this name, or the name itself when there is no such part. */
export function titleAmong(parts: readonly Pick<Field, "name" | "meta">[], name: string): string {
  const part = parts.find((each) => each.name === name);
  return part ? titleOf(part) : name;
}

const BUILT_IN_ROLES = new Map([
  [EVERYONE, "Everyone"],
  [OWNER, "Whoever started it"],
  [ADMIN, "Admins"],
]);

export function roleTitle(role: string): string {
  return BUILT_IN_ROLES.get(role) ?? role;
}

export function rolesInWords(roles: string[] | undefined): string {
  if (!roles?.length || roles.includes(EVERYONE)) return "Everyone";
  return listed(roles.map(roleTitle).map(isolated), "or");
}

/** The field that gives a timer its moment, when that is all that its timestamp says. */
export function timestampField({ time: { timestamp } }: Timer): string | undefined {
  const name = valueAt(timestamp, ["__field"]) ?? valueAt(timestamp, ["$field"]);
  return typeof name === "string" ? name : undefined;
}

/** @example timerTitle(definition, { time: { day: 2 }, repeat: 1 }) // "After 2 days" */
export function timerTitle(definition: Definition, timer: Timer): string {
  const { time, repeat, state_name } = timer;
  const field = timestampField(timer);
  if (field !== undefined) return `At ${isolated(titleAmong(definition.fields, field))}`;
  if (Object.values(time).some((part) => typeof part === "object")) return "At a calculated time";
  if (timeValue(time.timestamp) > 0) return "At a fixed time";
  const parts = DELAY_UNITS.flatMap((unit) => {
    const count = timeValue(time[unit]);
    return count ? `${count} ${unit.replace("_", " ")}${count === 1 ? "" : "s"}` : [];
  });
  if (parts.length === 0) return "At once";
  return `${repeat === 1 || state_name ? "After" : "Every"} ${parts.join(" ")}`;
}

/** Where a path leads, as in "With a manager › Approve". */
export function placeInWords(definition: Definition, path: Path): string {
  const part = partOf(path);
  const outer = valueAt(definition, part.slice(0, 2)) as State | Field | undefined;
  if (part.length === 0 || !outer) return "This workflow";
  const title = isolated(titleOf(outer));
  if (part[0] === "fields") return `Fields › ${title}`;
  const row = valueAt(definition, part) as Action | Timer | undefined;
  if (part.length === 2 || !row) return title;
  return `${title} › ${part[2] === "jobs" ? timerTitle(definition, row as Timer) : isolated(titleOf(row as Action))}`;
}
