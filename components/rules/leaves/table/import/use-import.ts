import { api } from "@/components/api/api";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { withAnswer } from "@/lib/domain/typed/doubt";
import type { ImportPreview } from "@/lib/rules/imports/tables/preview";
import type { SheetOptions } from "@/lib/rules/imports/tables/sheet-options";
import { LEAF } from "@engine/leaves/names";
import { readTable, type Table } from "@engine/table/table";
import type { RuleNode } from "@engine/tree/model";
import { useState } from "react";
import useSWR from "swr";
import { useFacts } from "../../../facts/use-facts";

export interface FileImport {
  /** The first of `files`. */
  file?: File;
  files: readonly File[];
  facts: readonly Fact[];
  options: SheetOptions;
  /** While `loading`, the preview of the options before. */
  preview?: ImportPreview;
  loading: boolean;
  error?: unknown;
  /** True once the preview is of these very options, and there is something to import. */
  ready: boolean;
  choose(files: File[]): void;
  change(options: SheetOptions): void;
  answer(option: string, value: string): void;
  /** Makes a row of the sheet, from 1, a rule or none. */
  setRowUsed(row: number, isUsed: boolean): void;
}

/** A file on its way in. Each change of options reads it again on the server. */
export function useImport(app: number, first?: File): FileImport {
  const { facts, loaded } = useFacts(app);
  const [{ files, id, options }, setState] = useState(() => upload(first ? [first] : []));
  const file = files[0];
  const { data, error, isLoading } = useSWR(
    file && loaded ? ["import", id, options] : null,
    async () => {
      const form = new FormData();
      for (const each of files) form.append("file", each);
      form.set("options", JSON.stringify({ ...options, facts }));
      return { id, preview: await api.post<ImportPreview>("/api/imports/preview", form) };
    },
    {
      keepPreviousData: true,
      revalidateOnFocus: false,
      revalidateIfStale: false,
      shouldRetryOnError: false,
    },
  );
  const preview = data?.id === id && !error ? data.preview : undefined;
  return {
    file,
    files,
    facts,
    options,
    preview,
    error,
    loading: Boolean(file) && (isLoading || !loaded),
    ready: !isLoading && Boolean(preview?.nodes.length),
    choose: (chosen) => setState(upload(chosen)),
    change: (more) => setState({ files, id, options: { ...options, ...more } }),
    answer(option, value) {
      // Other sheets and layouts have other columns, so what was set by place no longer holds.
      const kept = /^(?:sheet|layout)$/.test(option)
        ? { ...options, columns: undefined, keepRows: undefined, skipRows: undefined }
        : options;
      setState({ files, id, options: withAnswer(kept, option, value) });
    },
    setRowUsed(row, isUsed) {
      const listed = (rows: number[] = [], isIn: boolean): number[] =>
        isIn ? [...rows, row] : rows.filter((other) => other !== row);
      const [keepRows, skipRows] = [
        listed(options.keepRows, isUsed),
        listed(options.skipRows, !isUsed),
      ];
      setState({ files, id, options: { ...options, keepRows, skipRows } });
    },
  };
}

function upload(files: File[]): { files: File[]; id: number; options: SheetOptions } {
  return { files, id: Math.random(), options: {} };
}

export function tablesIn(nodes: readonly RuleNode[] = []): { name?: string; table: Table }[] {
  return nodes.flatMap((node) => {
    const table = node.type === "leaf" && node.leaf === LEAF.table && readTable(node.fields);
    return table ? [{ name: node.name, table }] : [];
  });
}
