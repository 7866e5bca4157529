"use client";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Segmented } from "@/components/ui/segmented";
import { CodeEditor } from "@/components/workbench/code-editor/code-editor";
import { LANGUAGES, writtenIn } from "@/lib/domain/rules/conditions/languages";
import { describeCondition } from "@/lib/domain/rules/describe/describe-condition";
import {
  inLanguage,
  lastRows,
  withSource,
  type Written,
} from "@/lib/domain/rules/leaves/condition/edits";
import { switchForm } from "@/lib/domain/rules/leaves/script/forms";
import { dialectIn } from "@engine/dialects/names";
import { useMemo, useState, type ReactNode } from "react";
import { useEditor } from "../../editor/editor-context";
import { useFacts } from "../../facts/use-facts";
import { FormulaField } from "../formula-field";
import type { LeafEditorProps } from "../leaf-editor";
import { ZoneField } from "../zone-field";
import { ConditionBuilder } from "./condition-builder";
import { DialectCondition } from "./dialect-condition";

const VIEWS = [
  { value: "builder", label: "Builder" },
  { value: "formula", label: "Formula" },
  { value: "aviator", label: "AviatorScript" },
  { value: "javascript", label: "JavaScript" },
] as const;

interface BeyondBuilderProps {
  /** The builder's last version in words; empty if there is none. */
  last: string;
  onReturn: () => void;
}

function BeyondBuilder({ last, onReturn }: BeyondBuilderProps): ReactNode {
  return (
    <Callout title="This goes beyond what the builder can show">
      <p className="text-muted">
        {last ? `The builder last had: ${last}.` : "You can keep it as it is, or replace it."}
      </p>
      <Button size="sm" className="mt-2" onClick={onReturn}>
        {last ? "Return to the builder's version" : "Start again in the builder"}
      </Button>
    </Callout>
  );
}

export function ConditionEditor(props: LeafEditorProps): ReactNode {
  const foreign = dialectIn(props.node.fields);
  return foreign ? <DialectCondition {...props} {...foreign} /> : <OwnCondition {...props} />;
}

/** A Condition, as rows or as text. Text beyond the rows keeps their last version in the notes. */
function OwnCondition(props: LeafEditorProps): ReactNode {
  const { app, node, facts, problems, readOnly, undo, redo } = props;
  const apply = useEditor((state) => state.apply);
  const around = { facts, timeZone: useFacts(app).timeZone };
  const { language, source } = writtenIn(node.fields);
  const { read } = LANGUAGES[language];
  const rows = useMemo(() => read(source), [read, source]);
  const [wantsRows, setWantsRows] = useState(rows !== undefined);
  // Typing passes through many small conditions; the one to return to is the one that was seen.
  const [seen, setSeen] = useState(lastRows(node));
  const last = lastRows(node) ?? seen ?? "";

  function store({ fields, notes }: Written, typing?: string): void {
    const { id } = node;
    const edits = [
      { type: "set-fields", id, fields } as const,
      { type: "set-node", id, set: { notes } } as const,
    ];
    apply({ type: "batch", edits }, { merge: typing && `${id} condition ${typing}` });
  }
  function write(next: string, typing?: string): void {
    const { builder, ...others } = node.notes ?? {};
    const notes = last && !read(next) ? { ...others, builder: last } : others;
    store({ fields: withSource(node.fields, language, next, around), notes }, typing);
  }
  function type(next: string, burst: number): void {
    setWantsRows(false);
    write(next, `code ${burst}`);
  }
  function show(next: (typeof VIEWS)[number]["value"]): void {
    if (next === "javascript") return void apply(switchForm(node, next));
    setWantsRows(next === "builder");
    if (next === "builder" || next === language) return setSeen(rows && wantsRows ? source : seen);
    setSeen(undefined);
    store(inLanguage(node, next, around));
  }
  function returnToBuilder(): void {
    write(last);
    setWantsRows(true);
  }

  const earlier = rows ? undefined : read(last);
  const text = {
    label: "Condition",
    minLines: 3,
    value: source,
    onChange: type,
    facts,
    readOnly,
    undo,
    redo,
  };
  const showsText = !wantsRows || !rows;
  const views = VIEWS.map((view) => ({
    ...view,
    disabled: readOnly && view.value !== "builder" && view.value !== language,
  }));
  return (
    <div className="flex flex-col gap-2.5">
      <Segmented
        label="Edit with"
        options={views}
        value={wantsRows ? "builder" : language}
        onChange={show}
      />
      {showsText && language === "aviator" && (
        <CodeEditor
          {...text}
          problems={problems}
          language="aviator"
          placeholder="order.total >= 100"
        />
      )}
      {showsText && language === "formula" && (
        <FormulaField
          {...text}
          app={app}
          node={node}
          wants="test"
          placeholder="Order total >= 100"
        />
      )}
      <fieldset disabled={readOnly} className="min-w-0 empty:hidden">
        {!rows && (wantsRows || last) && (
          <BeyondBuilder
            last={earlier ? describeCondition(earlier, facts) : ""}
            onReturn={returnToBuilder}
          />
        )}
        {!showsText && <ConditionBuilder {...{ source, language, facts }} onChange={write} />}
      </fieldset>
      {!showsText && language === "aviator" && (
        <p className="text-xs text-muted">
          These rows are stored as AviatorScript. Choose Formula to test a list&apos;s items or a
          part of a date.
        </p>
      )}
      <ZoneField {...props} />
    </div>
  );
}
