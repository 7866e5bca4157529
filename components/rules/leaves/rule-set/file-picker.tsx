"use client";
import { IconButton } from "@/components/ui/icon-button";
import { Select } from "@/components/ui/select";
import type { DrlFile } from "@engine/drools/syntax/files";
import type { Problem } from "@engine/tree/problem";
import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";

interface FilePickerProps {
  files: readonly DrlFile[];
  shown: number;
  problems: readonly Pick<Problem, "severity" | "row">[];
  readOnly?: boolean;
  onShow: (index: number) => void;
  onRemove: () => void;
}

/** Chooses which of a rule set's files the text editor shows. */
export function FilePicker({
  files,
  shown,
  problems,
  readOnly,
  onShow,
  onRemove,
}: FilePickerProps): ReactNode {
  if (files.length < 2) return null;
  const options = files.map(({ name }, index) => {
    const isFaulty = problems.some(
      ({ row, severity }) => row === index + 1 && severity === "error",
    );
    return { value: String(index), label: isFaulty ? `${name} (has errors)` : name };
  });
  return (
    <div className="grid shrink-0 grid-cols-[minmax(0,1fr)_auto] items-center gap-1">
      <Select
        size="sm"
        aria-label="File"
        options={options}
        value={String(shown)}
        onChange={(index) => onShow(Number(index))}
      />
      <IconButton
        label="Remove this file"
        icon={<Trash2 />}
        disabled={readOnly}
        onClick={onRemove}
      />
    </div>
  );
}
