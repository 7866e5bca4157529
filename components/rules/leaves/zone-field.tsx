"use client";
import type { ReactNode } from "react";
import { ZonePicker } from "../facts/zone-picker";
import type { LeafEditorProps } from "./leaf-editor";

/** The time zone of a leaf's formulas, once it has one. */
export function ZoneField({ node, onChange, readOnly }: LeafEditorProps): ReactNode {
  const { timeZone } = node.fields;
  if (typeof timeZone !== "string") return null;
  return (
    <div className="flex items-center gap-2 text-muted">
      <span className="shrink-0">Days and times in</span>
      <ZonePicker
        aria-label="Time zone of the dates"
        size="sm"
        disabled={readOnly}
        value={timeZone}
        onChange={(zone) => onChange({ ...node.fields, timeZone: zone })}
      />
    </div>
  );
}
