"use client";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Popover } from "@/components/ui/popover";
import { Segmented } from "@/components/ui/segmented";
import { JsonEditor } from "@/components/workbench/code-editor/json-editor";
import { describeMoment } from "@/lib/domain/rules/describe/settings";
import type { Sample } from "@/lib/domain/rules/facts/fact";
import { learnFacts } from "@/lib/domain/rules/facts/learn";
import type { FactInput } from "@/lib/domain/rules/facts/rule-facts";
import { readJsonObject } from "@/lib/domain/typed/json";
import type { JsonObject } from "@engine/json";
import { flatten } from "@engine/roam/flatten";
import { Clock } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { MomentInput, TimeZonePicker, useTimeZone } from "../inspector/moment-input";
import { FactFields } from "./fact-fields";
import { SampleMenu } from "./sample-menu";
import { useFacts } from "./use-facts";

/** What the form holds. Read the facts with `readJsonObject(text)`; they may not be valid yet. */
export interface FactsInput {
  text: string;
  /** The clock, in epoch milliseconds. Absent means now. */
  ts?: number;
}

export function inputOf(facts: JsonObject, ts?: number): FactsInput {
  return { text: JSON.stringify(facts, null, 2), ts };
}

/** Where a form starts: on the first sample that has a wanted fact, or else the app's first. */
export function firstInput(
  samples: readonly Sample[],
  wanted: readonly FactInput[] = [],
): FactsInput {
  const fitting = samples.find(({ facts }) =>
    flatten(facts).some(([given]) => wanted.some(({ path }) => path === given)),
  );
  return inputOf((fitting ?? samples[0])?.facts ?? {});
}

const VIEWS = [
  { value: "form", label: "Form" },
  { value: "json", label: "JSON" },
] as const;

function ClockButton({
  ts,
  onChange,
}: {
  ts?: number;
  onChange: (ts?: number) => void;
}): ReactNode {
  const zone = useTimeZone();
  const trigger = (
    <Button variant="ghost" size="sm" icon={<Clock />} className="-ml-2 self-start">
      Clock: {ts === undefined ? "now" : describeMoment(ts, zone)}
    </Button>
  );
  return (
    <Popover trigger={trigger} label="Clock" className="flex w-88 flex-col gap-3">
      <Field label="Run as if it were" hint="Time windows and “today” follow this clock.">
        <MomentInput value={ts} onChange={onChange} noun="run" usualTime="12:00" />
      </Field>
      <Field label="Time zone">
        <TimeZonePicker />
      </Field>
    </Popover>
  );
}

export interface FactsFormProps {
  app: number;
  value: FactsInput;
  onChange: (value: FactsInput) => void;
  /** The facts that get a field, as `inputsOf(nodes)` gives them. By default, the app's list. */
  wanted?: readonly FactInput[];
}

/** Facts to run on, as a form or as JSON, with samples and a clock. Put it inside a `<form>`. */
export function FactsForm({ app, value, onChange, wanted }: FactsFormProps): ReactNode {
  const { facts } = useFacts(app);
  const reading = useMemo(() => readJsonObject(value.text), [value.text]);
  const [view, setView] = useState<"form" | "json">(reading.value ? "form" : "json");
  const [atFirst] = useState(() => learnFacts([reading.value ?? {}]));
  // Loading a sample makes the fields anew, so that no half-typed text stays behind.
  const [loads, setLoads] = useState(0);
  const setFacts = (next: JsonObject): void => onChange(inputOf(next, value.ts));

  function load(sample: JsonObject): void {
    setLoads(loads + 1);
    setFacts(sample);
  }

  return (
    <div className="flex flex-col gap-3">
      <div className="flex items-center justify-between gap-2">
        <Segmented label="Give the facts as" options={VIEWS} value={view} onChange={setView} />
        <SampleMenu app={app} current={reading.value} onLoad={load} />
      </div>
      {view === "form" && reading.value ? (
        <FactFields
          key={loads}
          wanted={wanted ?? (facts.length > 0 ? facts : atFirst)}
          facts={facts}
          values={reading.value}
          onChange={setFacts}
        />
      ) : (
        <JsonEditor
          label="Facts as JSON"
          value={value.text}
          reading={reading}
          onChange={(text) => {
            setView("json");
            onChange({ ...value, text });
          }}
        />
      )}
      <ClockButton ts={value.ts} onChange={(ts) => onChange({ ...value, ts })} />
    </div>
  );
}
