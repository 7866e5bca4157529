"use client";
import { clientProblems } from "@/lib/domain/rules/clients/faults";
import { reviewRule } from "@/lib/domain/rules/facts/review-rule";
import { sameJson } from "@engine/json";
import { isLookup } from "@engine/lookups/names";
import { useEffect } from "react";
import { useKnownBuilds } from "../clients/use-clients";
import { useEditor, useEditorStore } from "../editor/editor-context";
import { useFacts } from "../facts/use-facts";
import { lookupNotes } from "../lookups/lookup-notes";
import { useLookups } from "../lookups/use-lookups";
import { useCalledRules } from "./use-called-rules";

/** Long enough for a keystroke to paint first, and for a half-typed word not to be scolded. */
const PAUSE_MS = 250;

/** Keeps the editor's problems up to date with the draft. Mount it once. */
export function useProblemCheck(): void {
  const store = useEditorStore();
  const draft = useEditor((state) => state.draft);
  const app = useEditor((state) => state.app);
  const { facts } = useFacts(app);
  const lookups = useLookups(app);
  const builds = useKnownBuilds(app);
  const called = useCalledRules();

  useEffect(() => {
    const timer = setTimeout(() => {
      const { rule, nodes } = draft;
      const found = reviewRule(
        rule,
        (id) => nodes.get(id) ?? called?.nodes.get(id),
        (id) => (id === rule.id ? rule : called?.rules.get(id)),
        facts,
        (id) => (id === rule.id ? undefined : called?.drafts.get(id)),
      ).filter(({ code }) => called || code !== "missing_rule");
      if (lookups) found.unshift(...lookupNotes([...nodes.values()], lookups, facts));
      // Constants and lists are read by rules, and never run themselves.
      if (!isLookup(rule)) found.push(...clientProblems(nodes.values(), builds));
      const { problems, setProblems } = store.getState();
      if (!sameJson(found, problems)) setProblems(found);
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [store, draft, facts, lookups, called, builds]);
}
