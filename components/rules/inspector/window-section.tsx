"use client";
import { Field } from "@/components/ui/field";
import { Disclosure } from "@/components/workbench/section";
import { describeWindow } from "@/lib/domain/rules/describe/settings";
import type { NodeWindow } from "@engine/tree/model";
import type { ReactNode } from "react";
import { MomentInput, TimeZonePicker, useTimeZone } from "./moment-input";
import { RecurrenceFields } from "./recurrence-fields";

/** "Until 23:59" takes in the whole of that minute. */
const REST_OF_MINUTE = 59_999;

interface WindowSectionProps {
  window: NodeWindow | undefined;
  /** What happens outside the window. */
  hint: string;
  disabled: boolean;
  onChange: (window: NodeWindow) => void;
}

export function WindowSection({ window, hint, disabled, onChange }: WindowSectionProps): ReactNode {
  const { start, end, repeat } = window ?? {};
  const isBackwards = start !== undefined && end !== undefined && end < start;
  const change = (next: NodeWindow): void =>
    onChange(
      Object.fromEntries(
        Object.entries({ ...window, ...next }).filter(([, part]) => part !== undefined),
      ),
    );
  return (
    <Disclosure
      title="Time window"
      summary={describeWindow(window, useTimeZone())}
      disabled={disabled}
    >
      <p className="text-muted">{hint}</p>
      <Field label="From">
        <MomentInput value={start} noun="start" onChange={(time) => change({ start: time })} />
      </Field>
      <Field label="Until" error={isBackwards && "This is before the start, so it never runs."}>
        <MomentInput
          value={end}
          noun="end"
          usualTime="23:59"
          onChange={(time) => change({ end: time === undefined ? time : time + REST_OF_MINUTE })}
        />
      </Field>
      <Field label="Time zone" hint="Another zone shows the same moments on its own clock.">
        <TimeZonePicker />
      </Field>
      <RecurrenceFields value={repeat} onChange={(next) => change({ repeat: next })} />
    </Disclosure>
  );
}
