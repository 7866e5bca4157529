"use client";
import clsx from "clsx";
import { Upload } from "lucide-react";
import { useState, type DragEvent, type ReactNode } from "react";
import { useFieldControl } from "./field";

interface FileDropProps {
  onFiles: (files: [File, ...File[]]) => void;
  label?: string;
  hint?: ReactNode;
  accept?: string;
  multiple?: boolean;
  disabled?: boolean;
  className?: string;
}

export function FileDrop(props: FileDropProps): ReactNode {
  const { onFiles, label = "Drop a file here, or choose one", hint, className, ...input } = props;
  const [over, setOver] = useState(false);
  function take(files: FileList | null): void {
    const [first, ...rest] = files ?? [];
    if (first && !input.disabled) onFiles(input.multiple ? [first, ...rest] : [first]);
  }
  function drag(event: DragEvent): void {
    event.preventDefault();
    setOver(event.type === "dragover");
    if (event.type === "drop") take(event.dataTransfer.files);
  }
  return (
    <label
      onDragOver={drag}
      onDragLeave={drag}
      onDrop={drag}
      className={clsx(
        "relative flex cursor-pointer flex-col items-center gap-1 rounded-lg border border-dashed px-4 py-6 text-center",
        "outline-accent-ink has-focus-visible:outline-2 has-disabled:cursor-not-allowed has-disabled:opacity-60",
        over ? "border-accent bg-accent-soft" : "border-line-strong hover:bg-subtle",
        className,
      )}
    >
      <Upload className="mb-1 size-5 text-muted" />
      <span className="font-medium wrap-anywhere">{label}</span>
      {hint && <span className="text-xs text-muted">{hint}</span>}
      <input
        type="file"
        className="sr-only"
        {...useFieldControl()}
        {...input}
        onChange={(event) => {
          take(event.target.files);
          // Lets the same file be chosen again after it was mended.
          event.target.value = "";
        }}
      />
    </label>
  );
}
