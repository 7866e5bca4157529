"use client";
import { Combobox } from "@/components/ui/combobox";
import { isolated } from "@engine/words";
import { Folder, House } from "lucide-react";
import type { ReactNode } from "react";

/** No folder has this path, and the picker cannot hold an empty value. */
const TOP = "/";

/** A path as people read it, with each name kept in its own direction. */
export function pathInWords(path: string): string {
  return `\u200e${path.split("/").map(isolated).join(" / ")}`;
}

interface FolderPickerProps {
  /** The empty path stands for the top level. */
  folders: readonly string[];
  value: string | undefined;
  onChange: (folder: string) => void;
}

export function FolderPicker({ folders, value, onChange }: FolderPickerProps): ReactNode {
  const options = folders.map((path) =>
    path === ""
      ? { value: TOP, label: "Top level", icon: <House /> }
      : { value: path, label: pathInWords(path), icon: <Folder /> },
  );
  return (
    <Combobox
      options={options}
      placeholder="Choose a folder…"
      emptyText="No other folder fits."
      value={value === "" ? TOP : value}
      onChange={(chosen) => onChange(chosen === TOP ? "" : chosen)}
    />
  );
}
