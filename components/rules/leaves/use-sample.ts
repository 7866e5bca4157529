"use client";
import { valueAt, withValue } from "@/lib/domain/rules/facts/fact-values";
import { readJsonObject } from "@/lib/domain/typed/json";
import type { Json, JsonObject } from "@engine/json";
import type { TraceStep } from "@engine/tree/trace";
import { useMemo } from "react";
import useSWR from "swr";
import { useOpenRuleState } from "../editor/open-rule-context";
import type { FactsInput } from "../facts/facts-form";
import { useFacts } from "../facts/use-facts";
import { useScope } from "../inspector/use-scope";
import { sendTry } from "../try/send-try";
import { useTryInputs } from "../try/try-store";

const ONCE = { revalidateOnFocus: false, shouldRetryOnError: false, dedupingInterval: 500 };

/** The steps that a try of the saved draft takes before it reaches a node. */
function useStepsBefore(app: number, id: number, facts?: JsonObject): TraceStep[] | undefined {
  const rule = useOpenRuleState((state) => state.draft.rule.id);
  // A new node is saved together with what was built before it.
  const isSaved = useOpenRuleState((state) => state.saved.nodes.has(id));
  async function run(): Promise<TraceStep[]> {
    const { steps = [] } = (await sendTry(app, rule, { facts: facts ?? {} }, "")).run;
    const at = steps.findIndex((step) => step.node === id);
    return at < 0 ? steps : steps.slice(0, at);
  }
  return useSWR(facts && isSaved ? ["steps before", app, rule, id, facts] : null, run, ONCE).data;
}

/** What Try holds or else the first sample, as a node meets it. A loop is at its first item. */
export function useSample(app: number, id: number): JsonObject | undefined {
  const { facts, samples } = useFacts(app);
  const text = useTryInputs((inputs): FactsInput | undefined => inputs[app])?.text;
  const { lists, written } = useScope(id, facts);
  const given = useMemo(
    () => (text && readJsonObject(text).value) || samples[0]?.facts,
    [text, samples],
  );
  const steps = useStepsBefore(app, id, written.size > 0 ? given : undefined);
  return useMemo(() => {
    if (!given) return undefined;
    const writes = steps?.flatMap((step) => step.writes ?? []) ?? [];
    let sample = { ...given };
    for (const { path, after, toItem } of writes) {
      if (!toItem) sample = withValue(sample, path, after as Json);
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
    const onFirstItems = steps?.filter(({ items }) => items?.every((at) => at === 0)) ?? [];
    for (const { path, after, toItem } of onFirstItems.flatMap((step) => step.writes ?? [])) {
      if (toItem && lists.size > 0) sample = withValue(sample, path, after as Json);
    }
    return sample;
  }, [given, steps, lists]);
}
