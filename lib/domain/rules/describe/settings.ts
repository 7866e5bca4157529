import type { NodeWindow, State, TimeWindow } from "@engine/tree/model";
import { capitalised } from "@engine/words";
import { describeRecurrence } from "./recurrence";

/** What a node does when it, its guard or a step inside it fails. */
export const ERROR_WORDS: Readonly<Record<State, string>> = {
  FALSE: "Count as false",
  TRUE: "Count as true",
  NONE: "Skip it",
  SHUT_DOWN: "Always pass the error up",
};

/** "31 Jan 2026, 18:00 CET", in the reader's zone unless one is given. */
export function describeMoment(time: number, timeZone?: string): string {
  if (Number.isNaN(new Date(time).getTime())) return String(time);
  const day = { day: "numeric", month: "short", year: "numeric" } as const;
  const clock = { hour: "2-digit", minute: "2-digit", timeZoneName: "short" } as const;
  return new Date(time).toLocaleString("en-GB", { ...day, ...clock, timeZone });
}

export function describeWindow(window: NodeWindow | undefined, timeZone?: string): string {
  const span = describeSpan(window, timeZone);
  if (!window?.repeat) return span ?? "Always";
  const repeat = describeRecurrence(window.repeat);
  return span ? `${span}, ${repeat}` : capitalised(repeat);
}

function describeSpan(window: TimeWindow | undefined, timeZone?: string): string | undefined {
  const [from, until] = [window?.start, window?.end].map((time) =>
    time === undefined ? undefined : describeMoment(time, timeZone),
  );
  if (from && until) return `From ${from} until ${until}`;
  if (from) return `From ${from}`;
  return until && `Until ${until}`;
}
