"use client";
import { api } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import { Button } from "@/components/ui/button";
import { toastError } from "@/components/ui/toast";
import { describeFactValue, factInWords } from "@/lib/domain/rules/describe/values";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { resultsOf } from "@/lib/domain/rules/rule-tests/rule-test";
import { sameJson } from "@engine/json";
import { flatten } from "@engine/roam/flatten";
import { clipped } from "@engine/words";
import { Check, ListChecks } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useEditor } from "../editor/editor-context";
import { useFacts } from "../facts/use-facts";
import type { Tried } from "../try/try-store";
import { testsUrl } from "./use-tests";

/** Named for the first facts that the run read, as those are what sets it apart. */
function nameOf({ given, run }: Tried, facts: readonly Fact[]): string {
  const read = new Set(run.steps?.flatMap(({ reads = [] }) => reads.map(({ path }) => path)));
  const all = flatten(given);
  const telling = all.filter(([path]) => read.has(path));
  const parts = (telling.length > 0 ? telling : all)
    .slice(0, 3)
    .map(([path, value]) => `${factInWords(path, facts)} ${describeFactValue(path, value, facts)}`);
  return clipped(parts.join(", ")) || "No facts";
}

/** Keeps a try's facts, clock and results as a test, in one click. */
export function SaveAsTest({ tried }: { tried: Tried }): ReactNode {
  const app = useEditor((state) => state.app);
  const readOnly = useEditor((state) => state.readOnly);
  const openPanel = useEditor((state) => state.openPanel);
  const { facts, samples } = useFacts(app);
  const [saved, setSaved] = useState<Tried>();
  const [pending, setPending] = useState(false);
  if (readOnly || tried.from !== null) return null;

  async function save(): Promise<void> {
    const { given, ts, run, draft } = tried;
    const url = testsUrl(app, draft.rule.id);
    const name = samples.find((it) => sameJson(it.facts, given))?.name ?? nameOf(tried, facts);
    setPending(true);
    await api
      .post(url, { name, facts: given, ts, expected: resultsOf(given, run) })
      .then(() => setSaved(tried), toastError);
    setPending(false);
    await refreshApi(url);
  }
  const isSaved = saved === tried;
  return (
    <div className="flex items-center gap-3">
      <Button
        size="sm"
        icon={isSaved ? <Check /> : <ListChecks />}
        loading={pending}
        onClick={isSaved ? () => openPanel("tests") : save}
      >
        {isSaved ? "Show tests" : "Save as test"}
      </Button>
      <p aria-live="polite" className="text-xs text-muted">
        {isSaved ? "Saved as a test." : "Tells you if a change alters this result."}
      </p>
    </div>
  );
}
