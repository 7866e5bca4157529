"use client";
import { useSyncExternalStore, type ReactNode } from "react";

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const TICK = 15_000;

const relativeFormat = new Intl.RelativeTimeFormat("en", { numeric: "auto" });
const day = { year: "numeric", month: "short", day: "numeric" } as const;
const dayFormat = new Intl.DateTimeFormat(undefined, day);
const exactFormat = new Intl.DateTimeFormat(undefined, {
  ...day,
  hour: "2-digit",
  minute: "2-digit",
  second: "2-digit",
  timeZoneName: "short",
});

function relative(date: Date, now: number): string {
  const ahead = date.getTime() - now;
  const size = Math.abs(ahead);
  if (size < MINUTE) return ahead > 2 * TICK ? "in under a minute" : "just now";
  if (size < HOUR) return relativeFormat.format(Math.round(ahead / MINUTE), "minute");
  if (size < DAY) return relativeFormat.format(Math.round(ahead / HOUR), "hour");
  if (size < 14 * DAY) return relativeFormat.format(Math.round(ahead / DAY), "day");
  return dayFormat.format(date);
}

function subscribe(notify: () => void): () => void {
  const timer = setInterval(notify, TICK);
  return () => clearInterval(timer);
}

const clock = (): number => Math.floor(Date.now() / TICK) * TICK;

interface TimeProps {
  value: number | string | Date;
  /** Shows the full date, time and zone instead of "5 minutes ago". */
  exact?: boolean;
  className?: string;
}

export function Time({ value, exact, className }: TimeProps): ReactNode {
  // The server knows neither the reader's clock nor zone, so it renders the plain UTC day.
  const now = useSyncExternalStore(subscribe, clock, () => undefined);
  const date = new Date(value);
  if (Number.isNaN(date.getTime())) return <span className={className}>{String(value)}</span>;
  const iso = date.toISOString();
  if (now === undefined)
    return (
      <time dateTime={iso} className={className}>
        {iso.slice(0, 10)}
      </time>
    );
  const full = exactFormat.format(date);
  return (
    <time dateTime={iso} title={full} className={className}>
      {exact ? full : relative(date, now)}
    </time>
  );
}
