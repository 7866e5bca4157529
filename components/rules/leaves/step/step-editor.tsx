"use client";
import { CodeEditor } from "@/components/workbench/code-editor/code-editor";
import { stepIn } from "@/lib/domain/rules/leaves/step/settings";
import { textIn } from "@/lib/domain/rules/leaves/stored-fields";
import { LEAF } from "@engine/leaves/names";
import type { ReactNode } from "react";
import { CallEditor } from "../call/call-editor";
import { ConditionEditor } from "../condition/condition-editor";
import type { LeafEditorProps } from "../leaf-editor";
import { tableView } from "../table/view";
import { ExpressionRows } from "./expression-rows";
import { StepInput } from "./step-input";
import { KeepSwitch, SchemaField, StepSettingsForm } from "./step-settings";

function FunctionSource(props: LeafEditorProps): ReactNode {
  const { node, onChange, problems, readOnly, undo, redo } = props;
  return (
    <>
      <CodeEditor
        label="Function"
        language="javascript"
        lineNumbers
        minLines={8}
        value={textIn(node.fields.source)}
        onChange={(source, burst) =>
          onChange({ ...node.fields, source }, { merge: `source ${burst}` })
        }
        {...{ problems, readOnly, undo, redo }}
      />
      <p className="text-xs text-muted">
        <code>handler</code> gets the input, and returns the result.
      </p>
    </>
  );
}

function SubDecision(props: LeafEditorProps): ReactNode {
  const { node, onChange } = props;
  return (
    <CallEditor
      {...props}
      hint={`The model called ${textIn(node.fields.file)}. It runs on this step's input alone.`}
      node={{ ...node, fields: { rule: node.fields.model ?? "" } }}
      onChange={({ rule = null }) => onChange({ ...node.fields, model: rule })}
    />
  );
}

function Work(props: LeafEditorProps): ReactNode {
  switch (props.node.leaf) {
    case LEAF.table:
      return <tableView.Editor {...props} />;
    case LEAF.script:
      return <FunctionSource {...props} />;
    case LEAF.call:
      return <SubDecision {...props} />;
    default:
      return <ExpressionRows {...props} />;
  }
}

/** A step of a GoRules model: its own work, and how it takes and gives its values. */
export function StepEditor(props: LeafEditorProps): ReactNode {
  const { node, readOnly } = props;
  const { role } = stepIn(node.fields) ?? {};
  if (node.leaf === LEAF.condition) return <ConditionEditor {...props} />;
  return (
    <>
      {!role && <Work {...props} />}
      <fieldset disabled={readOnly} className="flex min-w-0 flex-col gap-3">
        {role !== "request" && <StepInput {...props} />}
        {role ? <SchemaField {...props} /> : <StepSettingsForm {...props} />}
        <KeepSwitch {...props} />
      </fieldset>
    </>
  );
}
