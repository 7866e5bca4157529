import { quoteText } from "@engine/expression/syntax/quote";

/**
 * A FEEL expression in AviatorScript. FEEL answers null where AviatorScript would fail or guess,
 * so the code comes with the conditions under which it has a value at all.
 */
export interface Term {
  code: string;
  guards: readonly string[];
  /** True when the code itself never gives nil. */
  certain?: boolean;
  /** For three-valued logic: when it is true, and when it is false. Otherwise it is null. */
  truth?: { yes: string; no: string };
  /** Its value, if it is written as one. */
  constant?: string | number | boolean | null;
  type?: "date" | "list";
}

export function valueOf({ code, guards }: Term): string {
  return guards.length === 0 ? code : `(${guards.join(" && ")} ? ${code} : nil)`;
}

/** A result that is null when one of its operands is. */
export function strict(code: string, operands: readonly Term[], ...more: string[]): Term {
  const guards = operands.flatMap((term) =>
    term.certain ? term.guards : [...term.guards, `${term.code} != nil`],
  );
  return { code, guards: [...new Set([...guards, ...more])], certain: true };
}

/** A comparison, which is true or false once its guards hold. */
export function test(term: Term): Term {
  const when = (code: string): string => `(${[...term.guards, code].join(" && ")})`;
  return { ...term, truth: { yes: when(term.code), no: when(`!${term.code}`) } };
}

export function truthOf(term: Term): { yes: string; no: string } {
  return term.truth ?? { yes: `(${valueOf(term)} == true)`, no: `(${valueOf(term)} == false)` };
}

function logical(yes: string, no: string): Term {
  return { code: `(${yes} ? true : ${no} ? false : nil)`, guards: [], truth: { yes, no } };
}

export function and(left: Term, right: Term): Term {
  const [a, b] = [truthOf(left), truthOf(right)];
  return logical(`(${a.yes} && ${b.yes})`, `(${a.no} || ${b.no})`);
}

export function or(left: Term, right: Term): Term {
  return not(and(not(left), not(right)));
}

export function not(term: Term): Term {
  const { yes, no } = truthOf(term);
  return logical(no, yes);
}

export function compare(operator: string, left: Term, right: Term): Term {
  if (operator !== "=" && operator !== "!=") {
    return test(strict(`(${left.code} ${operator} ${right.code})`, [left, right]));
  }
  const code = `(${valueOf(left)} ${operator === "=" ? "==" : "!="} ${valueOf(right)})`;
  return test({ code, guards: [], certain: true });
}

export function listOf(items: readonly Term[]): Term {
  const code = `seq.list(${items.map(valueOf).join(", ")})`;
  return { code, guards: [], certain: true, type: "list" };
}

export function recordOf(entries: readonly (readonly [string, Term])[]): Term {
  const pairs = entries.map(([key, term]) => `${quoteText(key)}, ${valueOf(term)}`);
  return { code: `seq.map(${pairs.join(", ")})`, guards: [], certain: true };
}
