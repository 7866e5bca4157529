import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { JsonEditor } from "@/components/workbench/code-editor/json-editor";
import { readJsonObject } from "@/lib/domain/typed/json";
import { timeValue } from "@/lib/domain/workflows/calculator";
import { DELAY_UNITS, type Timer } from "@/lib/domain/workflows/definition";
import { timestampField } from "@/lib/domain/workflows/edit/wording";
import { sameJson, type JsonObject } from "@engine/json";
import { useState, type ReactNode } from "react";
import { useDefinition, useDesigner } from "../designer/designer-context";
import { MomentBox } from "../forms/moment-box";
import { namedOptions, Note, NumberBox } from "./controls";
import type { Part } from "./use-part";

const WAYS = [
  { value: "delay", label: "After some time in this state" },
  { value: "moment", label: "At a fixed date and time" },
  { value: "field", label: "At the date in a field" },
  { value: "calculation", label: "As calculated from fields" },
] as const;

type Way = (typeof WAYS)[number]["value"];
type Props = { part: Part<Timer> };

const UNIT_LABELS = {
  business_day: "Business days",
  day: "Days",
  hour: "Hours",
  minute: "Minutes",
  second: "Seconds",
};

const tomorrowMorning = (): number => new Date().setHours(24 + 9, 0, 0, 0);

function wayOf(timer: Timer): Way {
  if (timestampField(timer) !== undefined) return "field";
  if (Object.values(timer.time).some((part) => typeof part === "object")) return "calculation";
  return timeValue(timer.time.timestamp) > 0 ? "moment" : "delay";
}

function Delay({ part: { value, type } }: Props): ReactNode {
  return (
    <div className="grid grid-cols-3 gap-2">
      {DELAY_UNITS.map((unit) => (
        <Field key={unit} label={UNIT_LABELS[unit]}>
          <NumberBox
            value={value.time[unit]}
            onChange={(count) => type({ time: { ...value.time, [unit]: count } })}
          />
        </Field>
      ))}
    </div>
  );
}

function Calculation({ part: { value, type } }: Props): ReactNode {
  const readOnly = useDesigner((state) => state.readOnly);
  const [typed, setTyped] = useState<{ text: string; time: Timer["time"] }>();
  const text =
    typed && sameJson(typed.time, value.time) ? typed.text : JSON.stringify(value.time, null, 2);
  function onChange(next: string): void {
    const time: JsonObject | undefined = readJsonObject(next).value;
    setTyped({ text: next, time: time ?? value.time });
    if (time) type({ time });
  }
  return (
    <>
      <JsonEditor
        label="Time as JSON"
        value={text}
        onChange={onChange}
        reading={readJsonObject(text)}
        readOnly={readOnly}
      />
      <Note>
        As in <code>{'{"day": {"__mul": [{"__field": "weeks"}, 7]}}'}</code>. It is worked out again
        when one of its fields changes.
      </Note>
    </>
  );
}

export function TimerTime({ part }: Props): ReactNode {
  const { fields } = useDefinition();
  const { value: timer, set, type } = part;
  const [isCalculating, setCalculating] = useState(false);
  const way = isCalculating ? "calculation" : wayOf(timer);

  function choose(next: Way): void {
    setCalculating(next === "calculation");
    const dated =
      fields.find((field) => field.type === "datetime" || field.type === "date") ?? fields[0];
    if (next === "delay") set({ time: { day: 1 } });
    if (next === "moment") set({ time: { timestamp: tomorrowMorning() } });
    if (next === "field") set({ time: { timestamp: { __field: dated?.name ?? "" } } });
  }

  return (
    <>
      <Field label="When it runs">
        <Select options={WAYS} value={way} onChange={choose} />
      </Field>
      {way === "delay" && <Delay part={part} />}
      {way === "calculation" && <Calculation part={part} />}
      {way === "moment" && (
        <Field label="Date and time" hint="In your time zone.">
          <MomentBox
            value={timeValue(timer.time.timestamp)}
            onChange={(moment) => moment && type({ time: { timestamp: moment.getTime() } })}
          />
        </Field>
      )}
      {way === "field" && (
        <Field
          label="Field"
          hint="The timer follows it when it changes, and does not run while it is empty."
        >
          <Select
            placeholder="Choose a field…"
            options={namedOptions(fields, timestampField(timer))}
            value={timestampField(timer)}
            onChange={(name) => set({ time: { ...timer.time, timestamp: { __field: name } } })}
          />
        </Field>
      )}
      {(way === "delay" || way === "calculation") && (
        <Field label="Times it runs" hint="It stops when the process leaves this state.">
          <NumberBox
            placeholder="No limit"
            value={timer.repeat}
            onChange={(repeat) => type({ repeat })}
          />
        </Field>
      )}
    </>
  );
}
