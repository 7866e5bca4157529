import type { Fact } from "@/lib/domain/rules/facts/fact";
import type { RuleSetFields } from "@engine/leaves/rule-set/fields";
import type { Outline } from "./use-outline";

/** What each part of the rule set's editor is given. */
export interface SettingsProps {
  fields: RuleSetFields;
  outline: Outline;
  facts: readonly Fact[];
  /** Replaces these fields, and removes those given as undefined. */
  change: (changes: Partial<RuleSetFields>, merge?: string) => void;
}
