import { formulaFunction } from "@engine/formula/functions/catalogue";
import type { FormulaNode, NodeOf } from "@engine/formula/syntax/tree";
import { isLookupPath } from "@engine/lookups/names";
import { isInDialect, type Source } from "../conditions/assignments";
import { numberOf, pathOf, tryFormula } from "../conditions/formula/match";
import { readFigure } from "../conditions/formula/read";
import { measureOf } from "../describe/describe-condition";
import type { Fact } from "./fact";
import { fieldsOf, listAbove } from "./item-fields";
import { findFact } from "./labels";
import { typeOfValue } from "./learn";

/** What can be told of a value without running anything. Without a type, nothing can. */
export interface Shape extends Partial<Pick<Fact, "type" | "format" | "currency">> {
  /** It has one value for each item of this list. */
  column?: string;
}

const KEEPS_ITS_NUMBERS =
  /^(M?ROUND(UP|DOWN)?|MIN|MAX|SUM|AVERAGE|MEDIAN|ABS|CEILING|FLOOR|TRUNC|INT)$/;

/** The argument from which a function takes its answer, if it is one that picks or adds up. */
function pickedFrom(name: string, args: FormulaNode[]): FormulaNode | undefined {
  if (name === "XLOOKUP" || name === "LOOKUP") return args[2];
  if (name === "SUMIF" || name === "AVERAGEIF") return args[2] ?? args[0];
  const isOfColumn = name === "INDEX" && args.length === 2;
  return isOfColumn || /^((SUM|AVERAGE|MIN|MAX)IFS|LARGE|SMALL)$/.test(name) ? args[0] : undefined;
}

/** Only a look-up list has its columns in a known order. */
function ofVlookup([, table, number]: FormulaNode[], facts: readonly Fact[]): Shape {
  const list = pathOf(table) ?? "";
  const columns = isLookupPath(list) ? fieldsOf(list, facts) : [];
  const { type, format, currency } = columns[(numberOf(number) ?? 0) - 1] ?? {};
  return { type, format, currency };
}

function shapeOfFact(path: string, facts: readonly Fact[]): Shape {
  const { type, format, currency } = findFact(path, facts) ?? {};
  return { type, format, currency, column: listAbove(path, facts) };
}

function ofArithmetic(sign: string, left: Shape, right: Shape): Shape {
  const dates = [left, right].filter(({ type }) => type === "date").length;
  const isSum = sign === "+" || sign === "-";
  if (isSum && dates < 2 && !(left.type && right.type)) return dates ? { type: "date" } : {};
  if (dates > 0) return { type: isSum && dates === 1 ? "date" : "number" };
  const isRatio = sign === "/" && right.format === "money";
  const money = isRatio ? undefined : [left, right].find(({ format }) => format === "money");
  const isShare = isSum && left.format === "percent" && right.format === "percent";
  return { ...(money ?? (isShare ? left : {})), type: "number" };
}

function ofCall({ name, args }: NodeOf<"call">, facts: readonly Fact[]): Shape {
  const shapes = (nodes: FormulaNode[]): Shape[] => nodes.map((node) => shapeOf(node, facts));
  if (name === "IF" || name === "IFS" || name === "IFERROR") {
    const answers = args.filter((_, at) =>
      name === "IFS" ? at % 2 === 1 : name !== "IF" || at > 0,
    );
    const known = shapes(answers).filter(({ type }) => type);
    const agree = known.every(({ type }) => type === known[0]?.type);
    return agree ? (known.find(({ format }) => format) ?? known[0] ?? {}) : {};
  }
  if (KEEPS_ITS_NUMBERS.test(name)) {
    const kept = shapes(args).find(({ format, type }) => format || type === "date");
    return { type: "number", ...kept, column: undefined };
  }
  if (name === "VLOOKUP") return ofVlookup(args, facts);
  if (name === "SUMPRODUCT") {
    const money = shapes(args).find(({ format }) => format === "money");
    return { ...money, type: "number", column: undefined };
  }
  const source = pickedFrom(name, args);
  const picked = source && shapeOf(source, facts);
  if (picked?.type && (picked.column || name === "XLOOKUP"))
    return { ...picked, column: undefined };
  const gives = formulaFunction(name)?.gives;
  return gives === "any" ? {} : { type: gives };
}

export function shapeOf(node: FormulaNode, facts: readonly Fact[]): Shape {
  switch (node.type) {
    case "number":
    case "boolean":
      return { type: node.type };
    case "text":
      return { type: typeOfValue(node.value) };
    case "percent":
      return { type: "number", format: "percent" };
    case "unary":
      return { ...shapeOf(node.operand, facts), type: "number" };
    case "array":
      return { type: "list" };
    case "call":
      return ofCall(node, facts);
    case "binary": {
      const [left, right] = [shapeOf(node.left, facts), shapeOf(node.right, facts)];
      const column = left.column ?? right.column;
      if (/[=<>]/.test(node.operator)) return { type: "boolean", column };
      if (node.operator === "&") return { type: "text", column };
      return { ...ofArithmetic(node.operator, left, right), column };
    }
    default:
      return shapeOfFact(pathOf(node) ?? "", facts);
  }
}

/** What a row of a Set gives. */
export function shapeOfSource(source: Source, facts: readonly Fact[]): Omit<Shape, "column"> {
  if (source.from === "value") return { type: typeOfValue(source.value) };
  if (source.from === "aviator" || isInDialect(source)) return {};
  const figure = source.from === "formula" && readFigure(source.expression);
  if (figure) {
    const { format, currency } = measureOf(figure, facts) ?? {};
    return { type: "number", format, currency };
  }
  const node = source.from === "formula" ? tryFormula(source.expression) : undefined;
  const { column, ...shape } =
    source.from === "fact" ? shapeOfFact(source.path, facts) : node ? shapeOf(node, facts) : {};
  return column ? { type: "list" } : shape;
}
