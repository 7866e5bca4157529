import { partsOf, type FormulaNode, type NodeOf } from "@engine/formula/syntax/tree";
import { match, numberOf, pathOf, tryFormula } from "../conditions/formula/match";
import type { FactType } from "./fact";
import { typeOfValue } from "./learn";
import type { FactUse } from "./uses";

/** The fact that a node names. Inside `MAP(lines, LAMBDA(item, …))`, `item.price` is `lines.price`. */
type Resolve = (node: FormulaNode | undefined) => string | undefined;

/** What functions take their first argument for. */
const CALLS: [name: RegExp, type: FactType][] = [
  [/^(DATEVALUE|TIMEVALUE|DATEDIF|DAYS|WEEKDAY|MONTH|YEAR|DAY|HOUR|EDATE|EOMONTH)$/, "date"],
  [/^(M?ROUND(UP|DOWN)?|ABS|SQRT|POWER|MOD)$/, "number"],
  [/^(MAP|ROWS)$/, "list"],
];

function literalOf(node: FormulaNode): unknown {
  return node.type === "text" || node.type === "boolean" ? node.value : numberOf(node);
}

function compared(path: string, other: FormulaNode, equal: boolean, resolve: Resolve): FactUse[] {
  if (other.type === "array")
    return partsOf(other).flatMap((it) => compared(path, it, equal, resolve));
  const like = resolve(other);
  if (like) return [{ path, as: { like }, spreads: true }];
  const value = literalOf(other);
  const as = value === "" ? undefined : typeOfValue(value);
  return as ? [{ path, as, spreads: true, ...(equal && { value }) }] : [];
}

function ofBinary({ operator, left, right }: NodeOf<"binary">, resolve: Resolve): FactUse[] {
  const [first, second] = [resolve(left), resolve(right)];
  if (operator === "&") return [];
  if (/[=<>]/.test(operator)) {
    const [path, equal] = [first || second, operator === "=" || operator === "<>"];
    return path ? compared(path, first ? right : left, equal, resolve) : [];
  }
  const orDate = operator === "+" || operator === "-";
  return [first, second].flatMap((path) =>
    path ? { path, as: "number", spreads: true, orDate } : [],
  );
}

function ofCall({ name, args: [first, second] }: NodeOf<"call">, resolve: Resolve): FactUse[] {
  if (/^(X?MATCH|COUNTIF)$/.test(name)) {
    const [sought, list] = name === "COUNTIF" ? [second, first] : [first, second];
    const path = resolve(list);
    const value = sought && name !== "COUNTIF" ? literalOf(sought) : undefined;
    return path ? [{ path, as: "list", value, searched: true, spreads: true }] : [];
  }
  const [path, as] = [resolve(first), CALLS.find(([pattern]) => pattern.test(name))?.[1]];
  return path && as ? [{ path, as, spreads: true }] : [];
}

function usesOf(node: FormulaNode, resolve: Resolve): FactUse[] {
  const own =
    node.type === "binary"
      ? ofBinary(node, resolve)
      : node.type === "call"
        ? ofCall(node, resolve)
        : [];
  const { LIST, ITEM, BODY } = match("MAP(LIST, LAMBDA(ITEM, BODY))", node) ?? {};
  if (LIST && BODY) {
    const [list, lead] = [resolve(LIST), `${pathOf(ITEM)}.`];
    const inner: Resolve = (each) => {
      const path = `${pathOf(each)}.`;
      if (!path.startsWith(lead)) return resolve(each);
      return list && path !== lead ? `${list}.${path.slice(lead.length, -1)}` : undefined;
    };
    return [...own, ...usesOf(LIST, resolve), ...usesOf(BODY, inner)];
  }
  // The names that these give may hide facts.
  if (node.type === "call" && /^(LET|LAMBDA)$/.test(node.name)) return [];
  return [...own, ...partsOf(node).flatMap((part) => usesOf(part, resolve))];
}

/** What a formula takes its facts to be. */
export function usesInFormula(source: unknown): FactUse[] {
  const root = typeof source === "string" ? tryFormula(source) : undefined;
  return root ? usesOf(root, pathOf) : [];
}
