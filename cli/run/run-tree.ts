import type { Rule, RuleNode } from "@engine/tree/model";
import { Program } from "@engine/tree/program";
import type { RuleRun } from "@engine/tree/request";
import { RuleError } from "@engine/tree/rule-error";

/** Receives what is not the result: notices, and what rules print. */
export type Tell = (line: string) => void;
export type Facts = Record<string, unknown>;

export const PROBLEMS_SHOWN = 10;

export function refuse(problems: readonly string[]): void {
  if (problems.length === 0) return;
  const more = problems.length > PROBLEMS_SHOWN ? ["There are more problems."] : [];
  throw new Error([...problems.slice(0, PROBLEMS_SHOWN), ...more].join("\n"));
}

export async function runTree(nodes: RuleNode[], facts: Facts): Promise<RuleRun> {
  const rule: Rule = { id: 1, name: "", root: 1, scenes: [], folder: "", enabled: true, debug: 0 };
  try {
    const [run] = await Program.of({ rules: [rule], nodes }).run({ id: 1, facts, explain: true });
    return run!;
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    // The rule and its ids were made up here, and would mean nothing to the reader.
    const name = nodes.find(({ id }) => id === error.node)?.name;
    const reason = error.cause instanceof Error ? error.cause.message : error.message;
    throw new Error(name ? `Decision "${name}": ${reason}` : reason, { cause: error });
  }
}
