"use client";
import { Segmented } from "@/components/ui/segmented";
import {
  formOf,
  staticValues,
  switchForm,
  type Form,
} from "@/lib/domain/rules/leaves/script/forms";
import { useState, type ReactNode } from "react";
import { useEditor } from "../../editor/editor-context";
import { ConditionEditor } from "../condition/condition-editor";
import type { LeafEditorProps } from "../leaf-editor";
import { SetEditor } from "../set/set-editor";
import { ScriptEditor } from "./script-editor";
import { ValuesAsJson } from "./values-as-json";

/** Rows and JSON are two views of a Set. */
type View = Form | "json";

const EDITORS = {
  condition: ConditionEditor,
  values: SetEditor,
  json: ValuesAsJson,
  javascript: ScriptEditor,
  aviator: ScriptEditor,
};

/** Edits a Set or a Script, and switches between them without losing either. */
export function ResultEditor(props: LeafEditorProps): ReactNode {
  const { node, readOnly } = props;
  const apply = useEditor((state) => state.apply);
  const [wantsJson, setWantsJson] = useState(false);
  const form = formOf(node);
  const hasFormulas = form === "values" && !staticValues(node.fields);
  const view: View = form === "values" && wantsJson && !hasFormulas ? "json" : form;
  const Editor = EDITORS[view];

  function show(next: View): void {
    const nextForm = next === "json" ? "values" : next;
    setWantsJson(next === "json");
    if (nextForm !== form) apply(switchForm(node, nextForm));
  }

  const sets = [
    { value: "values", label: "Rows" },
    { value: "json", label: "JSON", disabled: hasFormulas },
  ] as const;
  const scripts = [
    { value: "javascript", label: "JavaScript" },
    { value: "aviator", label: "AviatorScript" },
  ] as const;
  return (
    <>
      <Editor {...props} />
      {/* It comes last for the keyboard, so that Enter on a card lands in the editor itself. */}
      <Segmented<View>
        label="Written as"
        className="order-first"
        options={
          node.kind === "flow" && form !== "values"
            ? [{ value: "condition", label: "Condition" }, ...scripts]
            : [...sets, ...scripts]
        }
        value={view}
        disabled={readOnly}
        onChange={show}
      />
    </>
  );
}
