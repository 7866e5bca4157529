import { parse } from "@engine/expression/syntax/parse";
import type { Binary, Call, SyntaxNode } from "@engine/expression/syntax/tree";
import { walk } from "@engine/expression/syntax/walk";
import type { Problem } from "@engine/tree/problem";
import { argumentsOf, parseWithBlanks, readFact, readValue } from "../conditions/read-operand";
import type { FactType } from "./fact";
import { typeOfValue } from "./learn";

/** One place where a leaf treats a fact as having a type. */
export interface FactUse extends Pick<Problem, "row"> {
  path: string;
  /** A type, or the other fact that it is compared with or set to. */
  as: FactType | { like: string };
  /** What it is set to, or tested for being equal to. */
  value?: unknown;
  /** It is a list in which a plain value is looked for. */
  searched?: boolean;
  /** In arithmetic: whether a date would do as well as a number. */
  orDate?: boolean;
  /** In a formula, where a list of plain values may stand for one, and letter case does not count. */
  spreads?: boolean;
}

const CALLS: [name: RegExp, type: FactType][] = [
  [/^string\.(contains|startsWith|endsWith|length|substring|indexOf)$/, "text"],
  [/^date(\.(day|add|diff))?$/, "date"],
  [/^(round|math\.\w+)$/, "number"],
  [/^seq\.(some|every|not_any)$/, "list"],
];

function used(node: SyntaxNode | undefined, as: FactType): FactUse[] {
  const path = readFact(node);
  return path ? [{ path, as }] : [];
}

function compared(node: SyntaxNode | undefined, other: SyntaxNode, equal: boolean): FactUse[] {
  const [path, like] = [readFact(node), readFact(other)];
  if (!path) return [];
  if (like) return [{ path, as: { like } }];
  const value = other.type === "literal" ? other.value : readValue(other);
  const as = typeOfValue(value);
  return as ? [{ path, as, ...(equal && { value }) }] : [];
}

/** AviatorScript joins text or a date to a number without a word. */
function added(node: SyntaxNode, other: SyntaxNode): FactUse[] {
  const [path, like] = [readFact(node), readFact(other)];
  if (path && like) return node.start < other.start ? [{ path, as: { like } }] : [];
  return path && typeof readValue(other) === "number"
    ? [{ path, as: "number", orDate: false }]
    : [];
}

function ofBinary({ operator, left, right }: Binary): FactUse[] {
  if (/^(&&|\|\|)$/.test(operator)) return [left, right].flatMap((it) => used(it, "boolean"));
  if (/^(-|\*\*?|\/|%)$/.test(operator)) return [left, right].flatMap((it) => used(it, "number"));
  if (operator === "+") return [...added(left, right), ...added(right, left)];
  if (!/^([<>]=?|[=!]=)$/.test(operator)) return [];
  const equal = operator === "==" || operator === "!=";
  return readFact(left) ? compared(left, right, equal) : compared(right, left, equal);
}

function ofCall({ callee, args: [first, second] }: Call): FactUse[] {
  const name = readFact(callee) ?? "";
  const options = name === "include" ? argumentsOf(first, "seq.list") : undefined;
  if (options) return options.flatMap((option) => compared(second, option, true));
  const list = name === "include" && readFact(first);
  if (list) return [{ path: list, as: "list", searched: true }];
  const type = CALLS.find(([pattern]) => pattern.test(name))?.[1];
  return type ? used(first, type) : [];
}

/** What some AviatorScript takes its facts to be. */
export function usesIn(source: unknown): FactUse[] {
  if (typeof source !== "string") return [];
  const uses: FactUse[] = [];
  try {
    walk(parseWithBlanks(source) ?? parse(source), (node) => {
      if (node.type === "binary") uses.push(...ofBinary(node));
      if (node.type === "call") uses.push(...ofCall(node));
      if (node.type === "unary" && node.operator === "!")
        uses.push(...used(node.operand, "boolean"));
    });
  } catch {
    // Bad syntax is reported by the leaf's own check.
  }
  return uses;
}
