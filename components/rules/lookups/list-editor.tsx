"use client";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { FormDialog } from "@/components/ui/form-dialog";
import { TYPE_WORDS } from "@/lib/domain/rules/facts/labels";
import { reviewRule } from "@/lib/domain/rules/facts/review-rule";
import { asTable, listFrom } from "@/lib/domain/rules/lookups/list-edits";
import type { List, ListColumn } from "@engine/lookups/lookup";
import type { Problem } from "@engine/tree/problem";
import { counted } from "@engine/words";
import { useDeferredValue, useMemo, useRef, useState, type ReactNode } from "react";
import { useEditor, useEditorStore } from "../editor/editor-context";
import type { CellInputHandle } from "../leaves/table/grid/cell-input";
import { fromClipboardText } from "../leaves/table/grid/clipboard";
import { apply, paste, sizeOf } from "../leaves/table/grid/commands";
import type { GridController } from "../leaves/table/grid/controller";
import { Grid } from "../leaves/table/grid/grid";
import { selectCell } from "../leaves/table/grid/selection";
import { marksOf } from "../leaves/table/marks";
import { useTableView } from "../leaves/table/use-table-view";
import { ListColumnDialog } from "./list-column-dialog";
import { ListFileForm } from "./list-file-form";
import { ListToolbar } from "./list-toolbar";
import { useListFile } from "./use-list-file";

interface ListEditorProps {
  list: List;
  onChange: (list: List) => void;
}

export function ListEditor({ list, onChange }: ListEditorProps): ReactNode {
  const { app, draft, readOnly, undo, redo } = useEditorStore().getState();
  const input = useRef<CellInputHandle>(null);
  const [opened, setOpened] = useState<{ at: number; isNew?: boolean }>();
  const [isReplacing, setReplacing] = useState(false);
  const { problems, marks } = useListProblems();
  const table = useMemo(() => asTable(list), [list]);
  const size = sizeOf(table);
  const view = useTableView(
    table,
    0,
    readOnly ? undefined : (next) => onChange(listFrom(next, list)),
  );

  const grid: GridController = {
    ...{ table, size, readOnly, undo, redo },
    look: {
      label: "Look-up list",
      leadOf: (at) => TYPE_WORDS[list.columns[at]?.type ?? "text"].label,
    },
    selection: view.selection,
    shown: view.shown,
    select: view.select,
    run(command) {
      view.run(command);
      // A menu or a dialog lets go of the keys only after this.
      setTimeout(() => input.current?.takeKeys());
    },
    paste: (text) => text !== "" && grid.run(paste(fromClipboardText(text))),
    openColumn: (at, isNew) => !readOnly && setOpened({ at, isNew: isNew || at >= size.columns }),
  };

  function saveColumn({ at, isNew }: NonNullable<typeof opened>, column: ListColumn): void {
    grid.run(
      apply({
        type: isNew ? "insertColumn" : "setColumn",
        at,
        column: { ...column, role: "note" },
      }),
    );
  }

  return (
    <>
      <ListToolbar
        grid={grid}
        list={list}
        name={draft.rule.name}
        onReplace={() => setReplacing(true)}
      />
      <FirstProblem problems={problems} grid={grid} />
      <div className="flex min-h-0 flex-1">
        <Grid key={view.generation} grid={grid} marks={marks} input={input} />
      </div>
      {opened && (
        <ListColumnDialog
          column={opened.isNew ? undefined : list.columns[opened.at]}
          columns={list.columns}
          onSave={(column) => saveColumn(opened, column)}
          onClose={() => setOpened(undefined)}
        />
      )}
      {isReplacing && (
        <ReplaceDialog {...{ app, list, onChange }} onClose={() => setReplacing(false)} />
      )}
    </>
  );
}

/** Deferred, so that a keystroke in a long list paints before the list is checked. */
function useListProblems(): { problems: Problem[]; marks: ReturnType<typeof marksOf> } {
  const draft = useDeferredValue(useEditor((state) => state.draft));
  return useMemo(() => {
    const problems = reviewRule(
      draft.rule,
      (id) => draft.nodes.get(id),
      () => undefined,
      [],
    );
    const findings = problems.flatMap(({ severity, row, message }) =>
      severity === "warning" && row ? { kind: "overlap" as const, rows: [row - 1], message } : [],
    );
    return { problems, marks: marksOf({ problems, findings }, undefined) };
  }, [draft]);
}

function FirstProblem({
  problems,
  grid,
}: {
  problems: Problem[];
  grid: GridController;
}): ReactNode {
  const [first] = problems;
  if (!first) return null;
  const { severity, message, row, column = 1 } = first;
  const show = row !== undefined && (
    <Button size="sm" onClick={() => grid.select(selectCell(row - 1, column - 1))}>
      Show
    </Button>
  );
  return (
    <Callout className="m-3" tone={severity === "error" ? "danger" : "warning"} action={show}>
      {message}{" "}
      {problems.length > 1 && `There is more to check in ${counted(problems.length - 1, "place")}.`}
    </Callout>
  );
}

function ReplaceDialog(props: ListEditorProps & { app: number; onClose: () => void }): ReactNode {
  const { app, list, onChange, onClose } = props;
  const file = useListFile(app, list.columns);
  return (
    <FormDialog
      size="lg"
      title="Replace from a file"
      description="This changes the draft. Nothing is live until you publish it."
      submitLabel="Replace"
      submitDisabled={!file.list}
      onSubmit={() => file.list && onChange(file.list)}
      onClose={onClose}
    >
      <ListFileForm state={file} before={list} />
    </FormDialog>
  );
}
