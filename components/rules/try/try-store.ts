"use client";
import type { Draft } from "@/lib/domain/rules/edit/draft";
import type { MockAnswer } from "@/lib/rules/clients/mock-rule";
import type { TryAnswer } from "@/lib/rules/running/try-rule";
import type { JsonObject } from "@engine/json";
import { create } from "zustand";
import { createJSONStorage, persist } from "zustand/middleware";
import { useEditor } from "../editor/editor-context";
import type { FactsInput } from "../facts/facts-form";

/** One finished try, with what went into it. */
export interface Tried extends TryAnswer {
  given: JsonObject;
  /** The node that it started from; null for the whole rule. */
  from: number | null;
  /** The draft as it was then. */
  draft: Draft;
  input: FactsInput;
  /** Set when a client ran it. */
  client?: MockAnswer["client"];
}

/** By app, as its rules share their facts. They last as long as the tab, as they may be personal. */
export const useTryInputs = create(
  persist<Record<number, FactsInput>>(() => ({}), {
    name: "floe-try",
    storage: createJSONStorage(() => sessionStorage),
  }),
);

/** By app, where tries run. It is not stored, so that a new page never starts on a client. */
export const useTryTargets = create<Record<number, string | undefined>>(() => ({}));

const useLatest = create<{ app?: number; tried?: Tried }>(() => ({}));

export function keepTried(app: number, tried: Tried | undefined): void {
  useLatest.setState({ app, tried });
}

/** The open rule's latest try. */
export function useTried(): Tried | undefined {
  const open = useEditor((state) => state.app);
  const rule = useEditor((state) => state.draft.rule.id);
  return useLatest(({ app, tried }) =>
    app === open && tried?.draft.rule.id === rule ? tried : undefined,
  );
}
