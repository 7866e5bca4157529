import { slipsBetween } from "@engine/spelling";
import type { Fact } from "./fact";

const bare = (text: string): string => text.toLowerCase().replace(/[._\s]/g, "");

const isOneSlip = (a: string, b: string): boolean =>
  Math.abs(a.length - b.length) <= 1 && slipsBetween(a, b) <= 1;

/** The listed fact that an unknown path is probably a misspelling of. */
export function similarFact(path: string, facts: readonly Fact[]): Fact | undefined {
  const typed = bare(path);
  // Short names, and names that differ in a digit, are alike on purpose.
  const maySlip = typed.length > 4 && !/\d/.test(typed);
  return (
    facts.find((fact) => bare(fact.path) === typed || bare(fact.label) === typed) ??
    (maySlip ? facts.find((fact) => isOneSlip(typed, bare(fact.path))) : undefined)
  );
}
