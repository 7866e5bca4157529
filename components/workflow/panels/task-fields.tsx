import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Menu } from "@/components/ui/menu";
import { Select } from "@/components/ui/select";
import { Switch } from "@/components/ui/switch";
import { DELAY_UNITS, type Span, type TaskStep } from "@/lib/domain/workflows/definition";
import type { Path } from "@/lib/domain/workflows/problem";
import { Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { AssigneeFields, ASSIGNEES } from "./assignee-fields";
import { ItemBox, NumberBox, RequiredNumber } from "./controls";
import { Block } from "./sections";
import { usePart, type Part } from "./use-part";

const NEEDS = [
  { value: "all", label: "All of them" },
  { value: "one", label: "Any one of them" },
  { value: "some", label: "A number of them" },
  { value: "turns", label: "Each in turn" },
] as const;

const REJECTIONS = [
  { value: "ends", label: "Ends the step at once" },
  { value: "counts", label: "Counts, until approval is out of reach" },
] as const;

const ESCALATIONS = [
  { value: "", label: "Only remind" },
  { value: "manager", label: "Give it to the holder's manager" },
  { value: "role", label: "Give it to a role" },
  { value: "person", label: "Give it to a person" },
];

/** How many must agree, or must end. */
export function NeedsField<Needs extends string | number>(props: {
  label: string;
  hasTurns?: boolean;
  value: Needs;
  onChange: (needs: Needs) => void;
}): ReactNode {
  const { label, hasTurns, value, onChange } = props;
  const [isCounting, setCounting] = useState(false);
  const way = typeof value === "string" ? value : value === 1 && !isCounting ? "one" : "some";
  function choose(next: string): void {
    setCounting(next === "some");
    onChange((next === "one" ? 1 : next === "some" ? 2 : next) as Needs);
  }
  return (
    <>
      <Field label={label}>
        <Select
          options={NEEDS.slice(0, hasTurns ? 4 : 3)}
          value={way as string}
          onChange={choose}
        />
      </Field>
      {way === "some" && (
        <Field label="How many">
          <RequiredNumber value={value} onChange={(count) => onChange(count as Needs)} />
        </Field>
      )}
    </>
  );
}

function SpanField({
  label,
  value,
  onChange,
}: {
  label: string;
  value?: Span;
  onChange: (span?: Span) => void;
}): ReactNode {
  const [chosen, choose] = useState<keyof Span>("business_day");
  const unit = DELAY_UNITS.find((each) => value?.[each] !== undefined) ?? chosen;
  const count = value?.[unit];
  function changeUnit(next: keyof Span): void {
    choose(next);
    if (count !== undefined) onChange({ [next]: count });
  }
  return (
    <div className="grid grid-cols-2 items-end gap-2">
      <Field label={label}>
        <NumberBox
          placeholder="Never"
          value={count}
          onChange={(next) => onChange(next === undefined ? undefined : { [unit]: next })}
        />
      </Field>
      <Select
        aria-label={`Unit of ${label}`}
        options={DELAY_UNITS.map((each) => ({ value: each, label: `${each.replace("_", " ")}s` }))}
        value={unit}
        onChange={changeUnit}
      />
    </div>
  );
}

function Deadlines({ part: { value: task, set, type } }: { part: Part<TaskStep> }): ReactNode {
  const escalate = (kind: string): void =>
    set({ escalate_to: ASSIGNEES.find(({ start }) => start.kind === kind)?.start });
  return (
    <Block title="Deadline">
      <SpanField label="Due after" value={task.due} onChange={(due) => type({ due })} />
      <SpanField
        label="Remind every"
        value={task.remind_every}
        onChange={(remind_every) => type({ remind_every })}
      />
      {(task.due || task.escalate_to) && (
        <Field label="When a task is overdue">
          <Select options={ESCALATIONS} value={task.escalate_to?.kind ?? ""} onChange={escalate} />
        </Field>
      )}
      {task.escalate_to && (
        <AssigneeFields
          isEscalation
          to={task.escalate_to}
          onChange={(escalate_to) => set({ escalate_to })}
        />
      )}
    </Block>
  );
}

/** Who is asked in a step, and what settles it. */
export function TaskFields({ path }: { path: Path }): ReactNode {
  const part = usePart<TaskStep>(path);
  const { value: task, set } = part;
  const trigger = (
    <Button size="sm" icon={<Plus />} className="self-start">
      Ask someone
    </Button>
  );
  return (
    <>
      <Block title="Who is asked">
        {task.to.map((to, index) => (
          <ItemBox
            key={index}
            title={`Approver ${index + 1}`}
            onRemove={() => set({ to: task.to.toSpliced(index, 1) })}
          >
            <AssigneeFields to={to} onChange={(next) => set({ to: task.to.with(index, next) })} />
          </ItemBox>
        ))}
        <Menu
          align="start"
          trigger={trigger}
          items={ASSIGNEES.map(({ label, start }) => ({
            label,
            onSelect: () => set({ to: [...task.to, start] }),
          }))}
        />
        <NeedsField
          label="Who must approve"
          hasTurns
          value={task.needs}
          onChange={(needs) => set({ needs })}
        />
        <Field label="A rejection">
          <Select
            options={REJECTIONS}
            value={task.rejection}
            onChange={(rejection) => set({ rejection })}
          />
        </Field>
        <Switch
          label="Leave out whoever acted earlier"
          checked={task.exclude_earlier ?? false}
          onChange={(isOn) => set({ exclude_earlier: isOn || undefined })}
        />
        <Switch
          label="The requester may vote"
          checked={task.requester_votes ?? false}
          onChange={(isOn) => set({ requester_votes: isOn || undefined })}
        />
      </Block>
      <Deadlines part={part} />
    </>
  );
}
