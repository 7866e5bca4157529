"use client";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { Switch } from "@/components/ui/switch";
import { Disclosure, Section } from "@/components/workbench/section";
import { ERROR_WORDS } from "@/lib/domain/rules/describe/settings";
import type { NodeSettings as Settings } from "@/lib/domain/rules/edit/edit";
import type { RuleNode, State } from "@engine/tree/model";
import type { ReactNode } from "react";
import { useEditor } from "../editor/editor-context";
import { WindowSection } from "./window-section";

const USUAL_HANDLING = "Stop with an error";
const HANDLING = [
  { value: "", label: USUAL_HANDLING },
  ...Object.entries(ERROR_WORDS).map(([value, label]) => ({ value, label })),
];

/** What every node has, whatever it does. */
export function NodeSettings({ node }: { node: RuleNode }): ReactNode {
  const { id, name = "", off, inverse = false, onError } = node;
  const apply = useEditor((state) => state.apply);
  const readOnly = useEditor((state) => state.readOnly);
  const change = (set: Settings, typing?: string): void => {
    apply({ type: "set-node", id, set }, { merge: typing && `${id} ${typing}` });
  };
  return (
    <>
      <Section disabled={readOnly}>
        <Field label="Name" optional>
          <Input
            maxLength={500}
            placeholder="Shown on the canvas"
            value={name}
            onChange={(event) => change({ name: event.target.value }, "name")}
          />
        </Field>
        <Switch
          label="Switched on"
          hint="When it is off, the rule runs as if it were not there."
          checked={!off}
          onChange={(on) => change({ off: !on })}
        />
        <Switch
          label="Reverse the answer"
          hint="True counts as false, and false as true."
          checked={inverse}
          onChange={(checked) => change({ inverse: checked })}
        />
      </Section>
      <WindowSection
        window={node.window}
        hint="Outside these times the rule runs as if this were not there."
        disabled={readOnly}
        onChange={(window) => change({ window }, "window")}
      />
      <Disclosure
        title="If it fails"
        summary={onError ? ERROR_WORDS[onError] : USUAL_HANDLING}
        disabled={readOnly}
      >
        <Field
          label="On an error"
          hint="Such as a division by zero, or a sum with a missing fact. An error that is passed up stops the rule, unless a group above handles it."
        >
          <Select
            options={HANDLING}
            value={onError ?? ""}
            onChange={(next) => change({ onError: (next || undefined) as State | undefined })}
          />
        </Field>
      </Disclosure>
    </>
  );
}
