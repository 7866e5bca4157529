"use client";
import {
  FormulaEditor,
  type FormulaEditorProps,
} from "@/components/workbench/formula-editor/formula-editor";
import { valueAt } from "@/lib/domain/rules/facts/fact-values";
import { textIn } from "@/lib/domain/rules/leaves/stored-fields";
import { readJsonObject } from "@/lib/domain/typed/json";
import type { Json, JsonObject } from "@engine/json";
import { changedFacts } from "@engine/roam/flatten";
import type { LeafNode } from "@engine/tree/model";
import { useMemo, type ReactNode } from "react";
import type { FactsInput } from "../facts/facts-form";
import { useFacts } from "../facts/use-facts";
import { useScope } from "../inspector/use-scope";
import { useTried, useTryInputs } from "../try/try-store";

/** What Try holds or else the first sample, with the last try's results and each loop's first item. */
export function useSample(app: number, id: number): JsonObject | undefined {
  const { facts, samples } = useFacts(app);
  const text = useTryInputs((inputs): FactsInput | undefined => inputs[app])?.text;
  const tried = useTried();
  const { lists } = useScope(id, facts);
  return useMemo(() => {
    const given = (text && readJsonObject(text).value) || samples[0]?.facts;
    if (!given) return undefined;
    const sample = { ...given };
    for (const { path, after } of tried ? changedFacts(tried.given, tried.run.facts) : []) {
      // A formula finds a fact by its whole dotted name too.
      if (valueAt(given, path) == null) sample[path] = after as Json;
    }
    const firsts: string[] = [];
    for (const [item, list] of lists) {
      const path = firsts.reduceRight(
        (inner, outer) => inner.replace(`${outer}.`, `${outer}.0.`),
        list,
      );
      sample[item] = valueAt(sample, `${path}.0`) ?? null;
      firsts.push(list);
    }
    return sample;
  }, [text, samples, tried, lists]);
}

interface FormulaFieldProps extends Omit<FormulaEditorProps, "sample" | "timeZone"> {
  app: number;
  node: LeafNode;
}

/** The formula editor for a node of the open rule. */
export function FormulaField({ app, node, ...editor }: FormulaFieldProps): ReactNode {
  const sample = useSample(app, node.id);
  const appZone = useFacts(app).timeZone;
  return (
    <FormulaEditor {...editor} sample={sample} timeZone={textIn(node.fields.timeZone) || appZone} />
  );
}
