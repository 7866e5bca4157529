import { createContext, use } from "react";
import { useStore } from "zustand";
import type { OpenRuleState } from "./editor-store";
import type { OpenRule } from "./open-rule";

export const OpenRuleContext = createContext<OpenRule | null>(null);

/** For the editor's own parts. Panels use `useEditor`. */
export function useOpenRule(): OpenRule {
  const open = use(OpenRuleContext);
  if (!open) throw new Error("This component only works inside the rule editor.");
  return open;
}

export function useOpenRuleState<T>(selector: (state: OpenRuleState) => T): T {
  return useStore(useOpenRule().store, selector);
}
