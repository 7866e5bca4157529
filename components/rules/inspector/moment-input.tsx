"use client";
import { IconButton } from "@/components/ui/icon-button";
import { Input } from "@/components/ui/input";
import { fromAbsolute, parseDateTime, toCalendarDateTime } from "@internationalized/date";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { create } from "zustand";
import { ZonePicker } from "../facts/zone-picker";

const useZone = create(() => ({ zone: Intl.DateTimeFormat().resolvedOptions().timeZone }));

/** The zone in which moments are shown and typed. It starts as the browser's. */
export function useTimeZone(): string {
  return useZone((state) => state.zone);
}

export function TimeZonePicker(): ReactNode {
  return <ZonePicker value={useTimeZone()} onChange={(zone) => useZone.setState({ zone })} />;
}

function wallClock(time: number | undefined, zone: string): string {
  if (time === undefined || Number.isNaN(new Date(time).getTime())) return "";
  return toCalendarDateTime(fromAbsolute(time, zone)).toString().slice(0, 16);
}

interface MomentInputProps {
  /** Epoch milliseconds. */
  value: number | undefined;
  onChange: (value: number | undefined) => void;
  /** What the moment is, as in "Clear the start". */
  noun: string;
  /** The time that picking a day alone means. */
  usualTime?: string;
}

/** A day and a time to the minute, in the zone of `TimeZonePicker`. Put it in a Field. */
export function MomentInput({
  value,
  onChange,
  noun,
  usualTime = "00:00",
}: MomentInputProps): ReactNode {
  const zone = useTimeZone();
  const [day = "", time = ""] = wallClock(value, zone).split("T");
  const change = (nextDay: string, nextTime: string): void =>
    onChange(
      nextDay
        ? parseDateTime(`${nextDay}T${nextTime || usualTime}`)
            .toDate(zone)
            .getTime()
        : undefined,
    );
  return (
    <div className="grid grid-cols-[4fr_3fr_auto] items-center gap-1.5">
      <Input
        type="date"
        dir="ltr"
        max="9999-12-31"
        value={day}
        onChange={(event) => change(event.target.value, time)}
      />
      <Input
        type="time"
        dir="ltr"
        id={undefined}
        aria-label={`Time of the ${noun}`}
        disabled={!day}
        value={time}
        onChange={(event) => change(day, event.target.value)}
      />
      <IconButton
        label={`Clear the ${noun}`}
        icon={<X />}
        disabled={value === undefined}
        onClick={() => onChange(undefined)}
      />
    </div>
  );
}
