"use client";
import {
  FormulaEditor,
  type FormulaEditorProps,
} from "@/components/workbench/formula-editor/formula-editor";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { findFact, labelFromPath } from "@/lib/domain/rules/facts/labels";
import { textIn } from "@/lib/domain/rules/leaves/stored-fields";
import type { LeafNode } from "@engine/tree/model";
import { useMemo, type ReactNode } from "react";
import { useFacts } from "../facts/use-facts";
import { useScope } from "../inspector/use-scope";
import { useSample } from "./use-sample";

interface FormulaFieldProps extends Omit<FormulaEditorProps, "sample" | "timeZone"> {
  app: number;
  facts: readonly Fact[];
  node: LeafNode;
}

/** The formula editor for a node of the open rule. */
export function FormulaField({ app, node, facts, ...editor }: FormulaFieldProps): ReactNode {
  const sample = useSample(app, node.id);
  const { facts: listed, timeZone: appZone } = useFacts(app);
  const { written } = useScope(node.id, listed);
  // A result whose type cannot be told is no fact to pick, but a formula may still name it.
  const named = useMemo(() => {
    const untyped = [...written].filter((path) => !path.includes(".") && !findFact(path, facts));
    const more = untyped.map((path) => ({ path, label: labelFromPath(path) }));
    return more.length > 0 ? [...facts, ...more] : facts;
  }, [facts, written]);
  return (
    <FormulaEditor
      {...editor}
      facts={named}
      sample={sample}
      timeZone={textIn(node.fields.timeZone) || appZone}
    />
  );
}
