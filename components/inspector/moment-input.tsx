"use client";
import { fromAbsolute, parseDateTime, toCalendarDateTime } from "@internationalized/date";
import { X } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { create } from "zustand";
import { Combobox } from "@/components/ui/combobox";
import { IconButton } from "@/components/ui/icon-button";
import { Input } from "@/components/ui/input";

const useZone = create(() => ({ zone: Intl.DateTimeFormat().resolvedOptions().timeZone }));

/** The zone in which moments are shown and typed. It starts as the browser's. */
export function useTimeZone(): string {
  return useZone((state) => state.zone);
}

export function TimeZonePicker(): ReactNode {
  const zone = useTimeZone();
  const options = useMemo(() => {
    const zones = new Set([zone, "UTC", ...Intl.supportedValuesOf("timeZone")]);
    return [...zones].map((value) => ({ value, label: value.replaceAll("_", " ") }));
  }, [zone]);
  return (
    <Combobox
      options={options}
      value={zone}
      searchLabel="Search for a city"
      onChange={(next) => useZone.setState({ zone: next })}
    />
  );
}

function wallClock(time: number | undefined, zone: string): string {
  if (time === undefined || Number.isNaN(new Date(time).getTime())) return "";
  return toCalendarDateTime(fromAbsolute(time, zone)).toString().slice(0, 16);
}

interface MomentInputProps {
  /** Epoch milliseconds. */
  value: number | undefined;
  onChange: (value: number | undefined) => void;
  clearLabel: string;
}

/** A date and a time to the minute, in the zone of `TimeZonePicker`. Put it in a Field. */
export function MomentInput({ value, onChange, clearLabel }: MomentInputProps): ReactNode {
  const zone = useTimeZone();
  // A browser reports nothing until every part is filled, so a day alone would be dropped unseen.
  const [partial, setPartial] = useState(false);
  return (
    <>
      <div className="flex items-center gap-1.5">
        <Input
          type="datetime-local"
          dir="ltr"
          max="9999-12-31T23:59"
          value={wallClock(value, zone)}
          onChange={({ target: { value: text } }) =>
            onChange(text ? parseDateTime(text).toDate(zone).getTime() : undefined)
          }
          onBlur={(event) => setPartial(event.target.validity.badInput)}
        />
        {value !== undefined && (
          <IconButton label={clearLabel} icon={<X />} onClick={() => onChange(undefined)} />
        )}
      </div>
      {partial && value === undefined && (
        <p role="alert" className="text-xs text-danger">
          Fill in both the date and the time. Until then this is not set.
        </p>
      )}
    </>
  );
}
