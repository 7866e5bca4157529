"use client";
import type { Objection } from "@/lib/rules/core/gates";
import type { RuleList } from "@/lib/rules/core/list-rules";
import type { TargetName } from "@/lib/rules/transfer/targets";
import { createContext, use } from "react";
import type { Items } from "./items";

/** What whoever runs Floe has set. */
export interface ServerSetup {
  controlled: boolean;
  targets: TargetName[];
}

/** The dialog that is open. Without `items`, an export or promotion is of the whole app. */
export type Prompt =
  | { kind: "new-rule" | "from-file" | "new-folder" | "rename-folder"; folder: string }
  | { kind: "move"; items: Items; to?: string; objections?: Objection[] }
  | { kind: "switch"; items: Items; enabled: boolean }
  | { kind: "delete"; items: Items }
  | { kind: "export" | "promote"; items?: Items }
  | { kind: "import" | "bin" };

export interface RulesScreen extends ServerSetup {
  app: number;
  list: RuleList;
  ask: (prompt: Prompt) => void;
}

export const RulesContext = createContext<RulesScreen | null>(null);

export function useRulesScreen(): RulesScreen {
  const screen = use(RulesContext);
  if (!screen) throw new Error("useRulesScreen only works inside the rule list.");
  return screen;
}
