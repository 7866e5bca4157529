import type { Fact } from "./fact";

const bare = (text: string): string => text.toLowerCase().replace(/[._\s]/g, "");

/** Equal but for one letter added, dropped or changed, or two that are swapped. */
function isOneSlip(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const rest = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB);
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at] && rest(2, 2);
  return rest(1, 1) || rest(1, 0) || rest(0, 1) || swapped;
}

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
