"use client";
import { Button } from "@/components/ui/button";
import {
  readAssignments,
  writeAssignment,
  type Assignment,
} from "@/lib/domain/rules/conditions/assignments";
import type { Json } from "@engine/json";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { FieldsAsJson } from "../../inspector/fields-as-json";
import type { LeafEditorProps } from "../leaf-editor";
import { AssignmentRow } from "./assignment-row";

const BLANK_ROW: Assignment = { key: "", source: { from: "value" } };

/** The facts that a Set leaf sets, from top to bottom. */
export function SetEditor(props: LeafEditorProps): ReactNode {
  const { node, onChange, problems, facts, readOnly, undo, redo } = props;
  const rows = readAssignments(node.fields);
  if (!rows) return <FieldsAsJson {...props} />;
  const stored =
    rows.length > 0 ? (node.fields.assignments as Json[]) : [writeAssignment(BLANK_ROW)];
  const store = (assignments: Json[], merge?: string): void =>
    onChange({ ...node.fields, assignments }, { merge });

  return (
    <fieldset disabled={readOnly} className="flex min-w-0 flex-col gap-1.5">
      {(rows.length > 0 ? rows : [BLANK_ROW]).map((assignment, at) => (
        <AssignmentRow
          key={at}
          label={`Row ${at + 1}`}
          assignment={assignment}
          problems={problems.filter(({ row }) => row === at + 1)}
          onChange={(next, typing) =>
            store(stored.with(at, writeAssignment(next)), typing && `${at} ${typing}`)
          }
          onRemove={() => store(stored.toSpliced(at, 1))}
          {...{ facts, readOnly, undo, redo }}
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
    </fieldset>
  );
}
