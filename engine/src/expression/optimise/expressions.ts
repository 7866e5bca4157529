import { literalValue } from "../compile/numbers";
import { Pattern } from "../patterns/pattern";
import { Decimal } from "../runtime/numbers/decimal";
import { BINARY, UNARY } from "../runtime/operators";
import { isComparison } from "../syntax/precedence";
import type { Binary, BinaryOperator, Expression, Template, Unary } from "../syntax/tree";
import { asShown, calculate, joined, negated } from "./arithmetic";
import { writeApplication, writeCall } from "./calls";
import { compare } from "./compare";
import { isScalar } from "./helpers/values";
import {
  asBoolean,
  asText,
  beyond,
  constantOf,
  held,
  isUnknown,
  loose,
  mayBeNumber,
} from "./known";
import type { Known } from "./known";
import { writeAccess, writePath } from "./reads";
import { asScaled, power } from "./scaled";
import { choose } from "./slots";
import { HOPELESS } from "./source/emitter";
import { writeAssignment } from "./statements";
import type { Writer } from "./writer";

/** Beyond this, V8 would not optimise the function, and compiling it would be slow. */
export const MOST_NODES = 600;
const STEPS_FOR_POWER = 400;

export function writeExpression(w: Writer, node: Expression): Known {
  w.cost(1 / 4);
  if (node.type === "literal" || node.type === "constant") return constantOf(w, node.value);
  if (node.type === "number") return constantOf(w, literalValue(node));
  if (++w.nodes > MOST_NODES) throw HOPELESS;
  switch (node.type) {
    case "pattern":
      return constantOf(w, Pattern.compile(node.source, "match"));
    case "template":
      return writeTemplate(w, node);
    case "path":
      return writePath(w, node);
    case "index":
    case "member":
      return writeAccess(w, node);
    case "facts":
      return { kind: "any", js: "f" };
    case "call":
      return writeCall(w, node);
    case "apply":
      return writeApplication(w, node);
    case "unary":
      return writeUnary(w, node);
    case "binary":
      return writeBinary(w, node);
    case "ternary":
      return choose(
        w,
        writeTest(w, node.test),
        () => writeExpression(w, node.then),
        () => writeExpression(w, node.otherwise),
      );
    case "assign":
      return writeAssignment(w, node);
    case "lambda":
      w.cost(6);
      return { kind: "function", node, names: w.names };
    case "malformed":
      return beyond(w);
  }
}

export function writeTest(w: Writer, node: Expression): string {
  return asBoolean(w, writeExpression(w, node));
}

function writeTemplate(w: Writer, { parts }: Template): Known {
  const texts = parts.map((part) =>
    typeof part === "string" ? w.constant(part) : asShown(w, writeExpression(w, part)),
  );
  return joined(w, texts);
}

function writeUnary(w: Writer, { operator, operand }: Unary): Known {
  const value = writeExpression(w, operand);
  const folded = w.folded(UNARY[operator], [value]);
  if (folded) return folded;
  if (operator === "!") return held(w, "boolean", `!${asBoolean(w, value)}`);
  const isInline = operator === "-" && mayBeNumber(value);
  return isInline ? negated(w, value) : w.general(UNARY[operator], [value]);
}

function writeBinary(w: Writer, node: Binary): Known {
  const { operator } = node;
  if (operator === "&&" || operator === "||") {
    const js = w.hold(writeTest(w, node.left), "let");
    w.branch(`if(${operator === "&&" ? "" : "!"}${js})`, () =>
      w.line(`${js}=${writeTest(w, node.right)};`),
    );
    return { kind: "boolean", js };
  }
  const sides = [writeExpression(w, node.left), writeExpression(w, node.right)] as const;
  const result = operate(w, operator, ...sides);
  if (w.notes && (isComparison(operator) || operator === "=~"))
    w.noteComparison(
      node,
      operator,
      [...sides, result].map((value) => shown(w, value)),
    );
  return result;
}

/** Source for a value as explain lists it. */
export function shown(w: Writer, value: Known): string {
  // Only the general path knows how a spelling would show a form of its own.
  if (value.kind === "own") return beyond(w).js;
  const js = loose(w, value);
  const isSure = value.kind === "boolean" || value.kind === "text" || w.isFact(js);
  if (!isSure && !isScalar(value.constant)) w.guard(w.call(isScalar, js));
  return js;
}

export function operate(w: Writer, operator: BinaryOperator, a: Known, b: Known): Known {
  if (operator === "=~") return writeMatch(w, a, b);
  const folded = w.folded(BINARY[operator], [a, b]);
  // A long quotient is better left a fraction.
  if (folded && !(w.isExact && folded.constant instanceof Decimal)) return folded;
  return inlineOperation(w, operator, a, b) ?? folded ?? w.general(BINARY[operator], [a, b]);
}

function inlineOperation(
  w: Writer,
  operator: BinaryOperator,
  a: Known,
  b: Known,
): Known | undefined {
  if (isComparison(operator)) return held(w, "boolean", compare(w, operator, a, b));
  if (operator === "+" && (a.kind === "text" || b.kind === "text"))
    return joined(w, [asShown(w, a), asShown(w, b)]);
  if (!mayBeNumber(a) || !mayBeNumber(b)) return undefined;
  switch (operator) {
    case "+":
    case "-":
    case "*":
    case "/":
    case "%":
      return calculate(w, operator, a, b);
    case "**":
      return raised(w, a, b);
    default:
      return undefined;
  }
}

export function raised(w: Writer, base: Known, exponent: Known): Known | undefined {
  const isFraction = exponent.constant !== undefined && !Number.isInteger(exponent.constant);
  if (!w.isExact || isFraction) return undefined;
  w.cost(STEPS_FOR_POWER);
  return power(w, asScaled(w, base), exponent);
}

function writeMatch(w: Writer, subject: Known, { constant: pattern }: Known): Known {
  const keepsGroups = w.unit.survey.readsGroups || w.options.writeBack;
  if (keepsGroups || !(pattern instanceof Pattern)) return beyond(w);
  const test = (): Known => {
    const text = asText(w, subject);
    w.mayThrow = true;
    w.charge(`1+${text}.length*${pattern.size}`);
    return held(w, "boolean", `${w.constant(pattern)}.test(${text})`);
  };
  if (!isUnknown(subject)) return test();
  return choose(w, `${subject.js}===null`, () => constantOf(w, false), test);
}
