"use client";
import { Button } from "@/components/ui/button";
import {
  isInDialect,
  readAssignments,
  writeAssignment,
  type Assignment,
} from "@/lib/domain/rules/conditions/assignments";
import { usesDates, withZone } from "@/lib/domain/rules/conditions/time-zone";
import { isObject, type Json } from "@engine/json";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { useFacts } from "../../facts/use-facts";
import { FieldsAsJson } from "../../inspector/fields-as-json";
import { DeclarationsField } from "../declarations-field";
import type { LeafEditorProps } from "../leaf-editor";
import { ZoneField } from "../zone-field";
import { AssignmentRow } from "./assignment-row";

const BLANK_ROW: Assignment = { key: "", source: { from: "value" } };

const formulaOf = (row: unknown): string | undefined =>
  isObject(row) && typeof row.formula === "string" ? row.formula : undefined;

/** The facts that a Set leaf sets, from top to bottom. */
export function SetEditor(props: LeafEditorProps): ReactNode {
  const { app, node, onChange, problems, facts, readOnly, undo, redo } = props;
  const { timeZone } = useFacts(app);
  const rows = readAssignments(node.fields);
  if (!rows) return <FieldsAsJson {...props} />;
  const stored =
    rows.length > 0 ? (node.fields.assignments as Json[]) : [writeAssignment(BLANK_ROW)];
  const dialect = rows.map(({ source }) => source).find(isInDialect)?.from;

  function store(assignments: Json[], merge?: string): void {
    const hasDates = assignments.some((row) => usesDates(formulaOf(row) ?? "", facts));
    onChange(withZone({ ...node.fields, assignments }, hasDates, timeZone), { merge });
  }

  return (
    <fieldset disabled={readOnly} className="flex min-w-0 flex-col gap-1.5">
      {(rows.length > 0 ? rows : [BLANK_ROW]).map((assignment, at) => (
        <AssignmentRow
          key={at}
          label={`Row ${at + 1}`}
          assignment={assignment}
          formula={formulaOf(stored[at])}
          problems={problems.filter(({ row }) => row === at + 1)}
          onChange={(next, typing) =>
            store(stored.with(at, writeAssignment(next)), typing && `${at} ${typing}`)
          }
          onRemove={() => store(stored.toSpliced(at, 1))}
          {...{ app, node, dialect, facts, readOnly, undo, redo }}
        />
      ))}
      <Button
        variant="ghost"
        size="sm"
        icon={<Plus />}
        className="self-start"
        onClick={() => store([...stored, writeAssignment(BLANK_ROW)])}
      >
        Set another fact
      </Button>
      <DeclarationsField {...props} dialect={dialect} />
      <ZoneField {...props} />
    </fieldset>
  );
}
