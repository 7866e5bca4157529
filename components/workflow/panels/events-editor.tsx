import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import {
  EVENT_NAMES,
  type EventName,
  type State,
  type StateEvent,
} from "@/lib/domain/workflows/definition";
import type { Path } from "@/lib/domain/workflows/problem";
import type { ReactNode } from "react";
import { AddButton, ItemBox, Note } from "./controls";
import { TargetFields, useTargetType } from "./target-fields";
import { usePart, type Part } from "./use-part";

const MOMENTS: Record<EventName, string> = {
  onInit: "On entering",
  onLeave: "On leaving",
  onJob: "When a timer runs",
};

const MEANS = [
  { value: "hook_url", label: "Call a hook" },
  { value: "redis", label: "Publish to Redis" },
] as const;

function EventFields({ path }: { path: Path }): ReactNode {
  const part = usePart<StateEvent>(path);
  const type = useTargetType(part.value) ?? "hook_url";
  return (
    <>
      <div className="grid grid-cols-2 gap-3">
        <Field label="When">
          <Select
            options={EVENT_NAMES.map((value) => ({ value, label: MOMENTS[value] }))}
            value={part.value.name}
            onChange={(name) => part.set({ name })}
          />
        </Field>
        <Field label="How">
          <Select options={MEANS} value={type} onChange={(next) => part.set({ type: next })} />
        </Field>
      </div>
      <TargetFields path={path} type={type} isEvent />
    </>
  );
}

export function EventsEditor({ state: { path, value, set } }: { state: Part<State> }): ReactNode {
  const { events } = value;
  const added: StateEvent = { name: "onInit", type: "hook_url", method: "post" };
  return (
    <>
      <Note>A notice carries all the fields. The process does not wait for an answer.</Note>
      {events.map((_event, index) => (
        <ItemBox
          key={index}
          title={`Notice ${index + 1}`}
          onRemove={() => set({ events: events.toSpliced(index, 1) })}
        >
          <EventFields path={[...path, "events", index]} />
        </ItemBox>
      ))}
      <AddButton onClick={() => set({ events: [...events, added] })}>Add notice</AddButton>
    </>
  );
}
