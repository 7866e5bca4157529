import {
  compileDrl,
  DrlError,
  type FireRequest,
  type FireResult,
  type Mappings,
} from "@engine/drools";
import type { DrlFile } from "@engine/drools/syntax/files";
import { isObject } from "@engine/json";
import { asImport, ruleTextOf, type RuleSource } from "./import-rule-set";

type Print = (line: string) => void;

export const DESCRIPTION_KEYS = ["classes", "methods", "constants", "constructors"];

/**
 * Fires a file's rules on `{facts, globals, focus, queries}` and any descriptions beside them, as
 * read from a user's JSON. `print` gets the warnings, and whatever the rules print.
 */
export function runRuleSet(source: RuleSource, input: unknown, print?: Print): FireResult {
  return asImport(source, () => {
    const { drl, warnings } = ruleTextOf(source);
    warn(warnings, print);
    return runRules(drl, input, {}, print);
  });
}

/** What the input describes wins over `described`, entry by entry. */
export function runRules(
  rules: string | DrlFile[],
  input: unknown,
  described: Mappings,
  print?: Print,
): FireResult {
  const request = Array.isArray(input) ? { facts: input } : input;
  // The engine checks each member.
  const compiled = compileDrl(rules, merged(described, isObject(request) ? request : {}));
  if (!isObject(request) || (!("facts" in request) && !isOnlySettings(request))) {
    const shape = '{"facts": [{"type": "Order", "fields": {"total": 10}}], "globals": {}}';
    throw new DrlError("input", `Drools rules take their facts as ${shape}.`);
  }
  warn(compiled.warnings, print);
  const { warnings = [], ...result } = compiled.fire({ ...(request as FireRequest), print });
  warn(warnings, print);
  return result;
}

function warn(warnings: readonly DrlError[], print?: Print): void {
  for (const { message } of warnings) print?.(`Warning: ${message}`);
}

function merged(described: Mappings, request: Record<string, unknown>): Mappings {
  const entries = DESCRIPTION_KEYS.map((key) => {
    const [general, own] = [described[key as keyof Mappings], request[key]];
    return [key, isObject(general) && isObject(own) ? { ...general, ...own } : (own ?? general)];
  });
  return Object.fromEntries(entries) as Mappings;
}

function isOnlySettings(request: object): boolean {
  const settings = ["globals", "focus", "queries", ...DESCRIPTION_KEYS];
  return Object.keys(request).every((key) => settings.includes(key));
}
