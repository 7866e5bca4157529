"use client";
import { compileProgram, type Program } from "@engine/drools/compile/program";
import { sourceOf, type RuleSetFields } from "@engine/leaves/rule-set/fields";
import { useEffect, useMemo, useState } from "react";

/** Compiling waits for a pause, so that a keystroke paints first. */
const PAUSE_MS = 300;

export type Outline = Pick<
  Program,
  "rules" | "uses" | "errors" | "globals" | "matchedTypes" | "insertedTypes"
>;

/** What the text holds: its rules, its types of fact, and the Java that it relies on. */
export function useOutline(fields: RuleSetFields): Outline {
  const [settled, setSettled] = useState(fields);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(fields), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [fields]);
  return useMemo(() => compileProgram(sourceOf(settled), settled), [settled]);
}
