"use client";
import { compileProgram, type Program } from "@engine/drools/compile/program";
import { useEffect, useMemo, useState } from "react";

/** Compiling waits for a pause, so that a keystroke paints first. */
const PAUSE_MS = 300;

export type Outline = Pick<
  Program,
  "rules" | "uses" | "globals" | "matchedTypes" | "insertedTypes"
>;

/** What the text holds: its rules, its types of fact, and the Java that it relies on. */
export function useOutline(drl: string): Outline {
  const [settled, setSettled] = useState(drl);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(drl), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [drl]);
  return useMemo(() => compileProgram(settled, {}), [settled]);
}
