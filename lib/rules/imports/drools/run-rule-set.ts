import {
  compileDrl,
  DrlError,
  type FireRequest,
  type FireResult,
  type Mappings,
} from "@engine/drools";
import { isObject } from "@engine/json";
import { asImport, ruleTextOf, type RuleSource } from "./import-rule-set";

/**
 * Fires a file's rules on `{facts, globals, focus, methods}`, as read from a user's JSON.
 * `print` gets the warnings, then whatever the rules print.
 */
export function runRuleSet(
  source: RuleSource,
  input: unknown,
  print?: (line: string) => void,
): FireResult {
  return asImport(source, () => {
    const { drl, warnings } = ruleTextOf(source);
    const request = Array.isArray(input) ? { facts: input } : input;
    // The engine checks each member.
    const rules = compileDrl(drl, (isObject(request) ? request : {}) as Mappings);
    if (!isObject(request) || (!("facts" in request) && !isOnlySettings(request))) {
      const shape = '{"facts": [{"type": "Order", "fields": {"total": 10}}], "globals": {}}';
      throw new DrlError("input", `Drools rules take their facts as ${shape}.`);
    }
    for (const { message } of [...warnings, ...rules.warnings]) print?.(`Warning: ${message}`);
    return rules.fire({ ...(request as FireRequest), print });
  });
}

function isOnlySettings(request: object): boolean {
  return Object.keys(request).every((key) =>
    /^(globals|focus|methods|constants|constructors)$/.test(key),
  );
}
