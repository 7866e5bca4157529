import type { Span } from "../../expression/syntax/tree";

export type ComparisonSign = "=" | "<>" | "<" | "<=" | ">" | ">=";
export type BinarySign = ComparisonSign | "&" | "+" | "-" | "*" | "/" | "^";

/** A formula's tree, with `Extra` on every node. Brackets leave no node. */
type Tree<Extra> = Extra &
  (
    | { type: "number"; /** Base ten, without a sign. */ text: string }
    | { type: "text"; value: string }
    | { type: "boolean"; value: boolean }
    /** A fact, or a name from LET or LAMBDA. */
    | { type: "fact"; keys: string[] }
    /** The `.price` of `INDEX(order.items, 1).price`. */
    | { type: "field"; target: Tree<Extra>; keys: string[] }
    /** The name is in capitals, and `written` has it as typed. */
    | { type: "call"; name: string; written?: string; args: Tree<Extra>[] }
    | { type: "unary"; operator: "-" | "+"; operand: Tree<Extra> }
    | { type: "percent"; operand: Tree<Extra> }
    | { type: "binary"; operator: BinarySign; left: Tree<Extra>; right: Tree<Extra> }
    | { type: "array"; rows: Tree<Extra>[][] }
    /** The gap in `XLOOKUP(a, b, c, , -1)`. */
    | { type: "omitted" }
    /** The `?` of a table's cell: its column's value. */
    | { type: "input" }
  );

/** As parsed: each node knows its place in the text. */
export type FormulaNode = Tree<Span>;
/** As a program may build it, to print it. */
export type FormulaShape = Tree<Partial<Span>>;
export type NodeOf<Type extends FormulaNode["type"]> = Extract<FormulaNode, { type: Type }>;

/** A higher number binds tighter, and equals lean left. A sign and `%` bind tighter than all. */
export const BINDING: Readonly<Record<BinarySign, number>> = {
  "=": 1,
  "<>": 1,
  "<": 1,
  "<=": 1,
  ">": 1,
  ">=": 1,
  "&": 2,
  "+": 3,
  "-": 3,
  "*": 4,
  "/": 4,
  "^": 5,
};

export function isBinarySign(text: string): text is BinarySign {
  return Object.hasOwn(BINDING, text);
}

export function isComparisonSign(sign: BinarySign): sign is ComparisonSign {
  return BINDING[sign] === BINDING["="];
}

/** The nodes directly below one, in the order of the text. */
export function partsOf(node: FormulaNode): FormulaNode[] {
  switch (node.type) {
    case "field":
      return [node.target];
    case "call":
      return node.args;
    case "unary":
    case "percent":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "array":
      return node.rows.flat();
    default:
      return [];
  }
}
