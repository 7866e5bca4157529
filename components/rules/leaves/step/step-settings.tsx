"use client";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Switch } from "@/components/ui/switch";
import { CodeEditor } from "@/components/workbench/code-editor/code-editor";
import { stepIn, withStep } from "@/lib/domain/rules/leaves/step/settings";
import type { StepSettings } from "@engine/zen/steps/settings";
import type { ReactNode } from "react";
import type { LeafEditorProps } from "../leaf-editor";

type Change = (change: StepSettings, merge?: string) => void;

function settingsOf({ node, onChange }: LeafEditorProps): [StepSettings, Change] {
  const change: Change = (next, merge) => onChange(withStep(node.fields, next), { merge });
  return [stepIn(node.fields) ?? {}, change];
}

export function StepSettingsForm(props: LeafEditorProps): ReactNode {
  const [{ inputField = "", outputPath = "", loop, passThrough }, change] = settingsOf(props);
  return (
    <>
      <Switch
        label="Keep the other facts"
        hint="Without this, only this step's result goes on."
        checked={passThrough}
        onChange={(isOn) => change({ passThrough: isOn })}
      />
      <Field label="Work on" optional>
        <Input
          placeholder="The whole input"
          value={inputField}
          onChange={({ target }) => change({ inputField: target.value }, "inputField")}
        />
      </Field>
      <Switch
        label="Repeat for each item"
        hint="It works on a list, and gives a list of results."
        checked={loop}
        onChange={(isOn) => change({ loop: isOn })}
      />
      <Field label="Put the result in" optional>
        <Input
          placeholder="The top of the facts"
          value={outputPath}
          onChange={({ target }) => change({ outputPath: target.value }, "outputPath")}
        />
      </Field>
    </>
  );
}

export function KeepSwitch(props: LeafEditorProps): ReactNode {
  const [{ name = props.node.name ?? `Step ${props.node.id}`, keep }, change] = settingsOf(props);
  return (
    <Switch
      label="Keep its output"
      hint={`Later steps can then take it, or read it in $nodes, as “${name}”.`}
      checked={keep}
      onChange={(isOn) => change({ keep: isOn, name })}
    />
  );
}

export function SchemaField(props: LeafEditorProps): ReactNode {
  const { readOnly, undo, redo } = props;
  const [{ schema = "" }, change] = settingsOf(props);
  return (
    <Field label="JSON Schema" optional hint="Facts that do not fit it end the run with an error.">
      <CodeEditor
        label="JSON Schema"
        language="json"
        minLines={2}
        value={schema}
        onChange={(next, burst) => change({ schema: next }, `schema ${burst}`)}
        {...{ readOnly, undo, redo }}
      />
    </Field>
  );
}
