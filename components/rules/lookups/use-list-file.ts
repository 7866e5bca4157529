import { api } from "@/components/api/api";
import type { ListFileOptions, ListPreview } from "@/lib/rules/lookups/read-list-file";
import type { List, ListColumn } from "@engine/lookups/lookup";
import { useState } from "react";
import useSWR from "swr";
import { lookupsUrl } from "./use-lookups";

type Options = Omit<ListFileOptions, "columns">;

export interface ListFile {
  file?: File;
  options: Options;
  preview?: ListPreview;
  /** Set once the file has been read with these very options. */
  list?: List;
  loading: boolean;
  error?: unknown;
  choose(file: File): void;
  change(options: Options): void;
}

/** A file on its way into a list with these columns. Each change of options reads it again. */
export function useListFile(app: number, columns: ListColumn[]): ListFile {
  const [{ file, id, options }, setState] = useState<{
    file?: File;
    id?: number;
    options: Options;
  }>({ options: {} });
  const { data, error, isLoading } = useSWR(
    file ? ["list file", id, options] : null,
    () => {
      const form = new FormData();
      form.set("file", file!);
      form.set("options", JSON.stringify({ ...options, columns }));
      return api.post<ListPreview>(`${lookupsUrl(app)}/preview`, form);
    },
    { revalidateOnFocus: false, revalidateIfStale: false, shouldRetryOnError: false },
  );
  return {
    file,
    options,
    preview: data,
    list: data?.list,
    loading: isLoading,
    error,
    choose: (chosen) => setState({ file: chosen, id: Math.random(), options: {} }),
    change: (more) => setState({ file, id, options: { ...options, ...more } }),
  };
}
