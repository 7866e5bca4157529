"use client";
import { Button } from "@/components/ui/button";
import { IconButton } from "@/components/ui/icon-button";
import { Input } from "@/components/ui/input";
import { CodeEditor } from "@/components/workbench/code-editor/code-editor";
import { listIn, textIn } from "@/lib/domain/rules/leaves/stored-fields";
import { isObject, type JsonObject } from "@engine/json";
import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import type { LeafEditorProps } from "../leaf-editor";

/** The rows of a step that sets values. Its keys are its result's, and so need not be facts. */
export function ExpressionRows(props: LeafEditorProps): ReactNode {
  const { node, onChange, problems, facts, readOnly, undo, redo } = props;
  const rows = listIn(node.fields.assignments).map((row) => (isObject(row) ? row : {}));
  const store = (assignments: JsonObject[], merge?: string): void =>
    onChange({ ...node.fields, assignments }, { merge });
  return (
    <fieldset disabled={readOnly} className="flex min-w-0 flex-col gap-1.5">
      {rows.map((row, at) => (
        <div
          key={at}
          role="group"
          aria-label={`Row ${at + 1}`}
          className="flex flex-col gap-1.5 rounded-lg border bg-canvas p-2"
        >
          <div className="flex items-center gap-1.5">
            <Input
              aria-label="Fact to set"
              placeholder="order.discount"
              value={textIn(row.key)}
              onChange={({ target }) =>
                store(rows.with(at, { ...row, key: target.value }), `key ${at}`)
              }
            />
            <IconButton
              label="Remove this row"
              icon={<X />}
              onClick={() => store(rows.toSpliced(at, 1))}
            />
          </div>
          <CodeEditor
            label="Expression"
            language="zen"
            value={textIn(row.zen)}
            problems={problems.filter((problem) => problem.row === at + 1)}
            onChange={(zen, burst) => store(rows.with(at, { ...row, zen }), `${at} ${burst}`)}
            {...{ facts, readOnly, undo, redo }}
          />
        </div>
      ))}
      <p className="text-xs text-muted">
        Written in ZEN. A row reads one above it as <code>$.name</code>.
      </p>
      <Button
        variant="ghost"
        size="sm"
        icon={<Plus />}
        className="self-start"
        onClick={() => store([...rows, { key: "", zen: "" }])}
      >
        Set another fact
      </Button>
    </fieldset>
  );
}
