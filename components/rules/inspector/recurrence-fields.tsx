"use client";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import {
  dayOfMonthInWords,
  describeRecurrence,
  MONTH_NAMES,
  WEEKDAY_NAMES,
} from "@/lib/domain/rules/describe/recurrence";
import type { Recurrence } from "@engine/tree/model";
import { LAST_DAY } from "@engine/tree/recurrence";
import clsx from "clsx";
import type { ReactNode } from "react";
import { useEditor } from "../editor/editor-context";
import { useFacts } from "../facts/use-facts";
import { ZonePicker } from "../facts/zone-picker";
import { useTimeZone } from "./moment-input";

interface Choice {
  value: number;
  name: string;
  short: string;
}

const named = (names: string[]): Choice[] =>
  names.map((name, at) => ({ value: at + 1, name, short: name.slice(0, 3) }));
const [WEEKDAYS, MONTHS] = [named(WEEKDAY_NAMES), named(MONTH_NAMES)];
const DAYS = [...Array.from({ length: 31 }, (_, at) => at + 1), LAST_DAY].map((value) => ({
  value,
  name: dayOfMonthInWords(value),
  short: value === LAST_DAY ? "Last" : String(value),
}));

interface RecurrenceFieldsProps {
  value: Recurrence | undefined;
  onChange: (value: Recurrence | undefined) => void;
}

/** The days and hours on which a time window is open. */
export function RecurrenceFields({ value, onChange }: RecurrenceFieldsProps): ReactNode {
  const shownZone = useTimeZone();
  const zone = useFacts(useEditor((state) => state.app)).timeZone ?? shownZone;
  return (
    <>
      <Checkbox
        label="Only on certain days or hours"
        hint={value && `Runs ${describeRecurrence(value)}.`}
        checked={value !== undefined}
        onChange={(isOn) => onChange(isOn ? { zone } : undefined)}
      />
      {value && <Settings value={value} onChange={onChange} />}
    </>
  );
}

function Settings({ value, onChange }: RecurrenceFieldsProps & { value: Recurrence }): ReactNode {
  const change = (part: Partial<Recurrence>): void => {
    const kept = Object.entries({ ...value, ...part }).filter(([, it]) => it?.length);
    onChange({ zone: value.zone, ...Object.fromEntries(kept) });
  };
  return (
    <>
      <Toggles
        label="Days of the week"
        choices={WEEKDAYS}
        columns={7}
        chosen={value.weekdays}
        onChange={(weekdays) => change({ weekdays })}
      />
      <div className="grid grid-cols-2 gap-2">
        <Field label="Opens at">
          <Input
            type="time"
            value={value.from ?? ""}
            onChange={({ target }) => change({ from: target.value })}
          />
        </Field>
        <Field label="Closes at">
          <Input
            type="time"
            value={value.until ?? ""}
            onChange={({ target }) => change({ until: target.value })}
          />
        </Field>
      </div>
      <Field label="By the clock in">
        <ZonePicker value={value.zone} onChange={(zone) => change({ zone })} />
      </Field>
      <details open={value.days || value.months ? true : undefined}>
        <summary className="cursor-pointer text-muted">Months, and days of the month</summary>
        <div className="mt-2 flex flex-col gap-3">
          <Toggles
            label="Months"
            choices={MONTHS}
            columns={6}
            chosen={value.months}
            onChange={(months) => change({ months })}
          />
          <Toggles
            label="Days of the month"
            choices={DAYS}
            columns={8}
            chosen={value.days}
            onChange={(days) => change({ days })}
          />
        </div>
      </details>
    </>
  );
}

interface TogglesProps {
  label: string;
  choices: readonly Choice[];
  columns: number;
  chosen: number[] | undefined;
  onChange: (chosen: number[]) => void;
}

function Toggles({ label, choices, columns, chosen = [], onChange }: TogglesProps): ReactNode {
  const toggle = (value: number): void =>
    onChange(choices.map((it) => it.value).filter((it) => chosen.includes(it) !== (it === value)));
  return (
    <fieldset>
      <legend className="mb-1 font-medium">
        {label} {chosen.length === 0 && <span className="font-normal text-muted">all</span>}
      </legend>
      <div className="grid gap-1" style={{ gridTemplateColumns: `repeat(${columns}, 1fr)` }}>
        {choices.map(({ value, name, short }) => (
          <button
            key={value}
            type="button"
            aria-label={name}
            aria-pressed={chosen.includes(value)}
            className={clsx(
              "h-7 rounded-md border text-xs",
              chosen.includes(value)
                ? "border-accent bg-accent font-semibold text-on-accent"
                : "hover:bg-hover",
            )}
            onClick={() => toggle(value)}
          >
            {short}
          </button>
        ))}
      </div>
    </fieldset>
  );
}
