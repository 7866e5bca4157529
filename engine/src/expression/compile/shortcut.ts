import type { BasicOperator } from "../runtime/numbers/arithmetic";
import { SHORT_OPERATIONS } from "../runtime/numbers/short-decimals";
import { intern } from "../runtime/paths";
import { Double } from "../runtime/value";
import { isComparison } from "../syntax/precedence";
import type {
  Argument,
  Binary,
  Call,
  ComparisonOperator,
  Expression,
  Literal,
  NumberLiteral,
  Ternary,
} from "../syntax/tree";
import { soleExpression } from "../syntax/walk";
import { looksLikeDate } from "../time/iso";
import { Code } from "./code";
import type { Unit } from "./context";
import { literalValue } from "./numbers";
import {
  scaledLiteral,
  writeExact,
  writeLongOrDouble,
  type NumberOperand,
} from "./shortcut-arithmetic";
import { guard, ShortcutReads } from "./shortcut-reads";
import { calleeName, weightOf } from "./survey";
import { whileCompiling } from "./unit";

/** A generated name, and what is known of its value. A `fact` is whatever the host gave. */
interface Operand extends NumberOperand {
  kind: "number" | "boolean" | "string" | "nil" | "fact";
}

/** Beyond this, engines no longer optimise the function. */
const MAX_WEIGHT = 25;
/** The shortcut counts no steps, so it searches only for short texts. */
const MAX_TEXT = 200;
const OPERATORS = { "==": "===", "!=": "!==", "<": "<", "<=": "<=", ">": ">", ">=": ">=" };
const TEXT_TESTS = new Map([
  ["string.contains", "includes"],
  ["string.startsWith", "startsWith"],
  ["string.endsWith", "endsWith"],
]);
const HELPERS = { prototypeOf: Object.getPrototypeOf, PLAIN: Object.prototype };
const BEYOND = Symbol("beyond the shortcut");

function isBasic(operator: string): operator is BasicOperator {
  return Object.hasOwn(SHORT_OPERATIONS, operator);
}

class ShortcutWriter {
  readonly code = new Code(true);
  private readonly reads = new ShortcutReads(this.code);
  private readonly isExact: boolean;

  constructor(private readonly unit: Unit) {
    this.isExact = unit.options.numbers === "decimal";
  }

  writeReturn(node: Expression, wantsBoolean: boolean): void {
    const { code, reads } = this;
    if (node.type === "ternary") {
      reads.branch(`if (${this.as("boolean", node.test).name})`, () =>
        this.writeReturn(node.then, wantsBoolean),
      );
      return this.writeReturn(node.otherwise, wantsBoolean);
    }
    const { name, kind } = wantsBoolean ? this.as("boolean", node) : this.write(node);
    if (kind === "fact") {
      code.line(`if (${name} == null) return null;`);
      guard(
        code,
        `typeof ${name} === "number" || typeof ${name} === "string" || typeof ${name} === "boolean"`,
      );
    }
    // A double can be −0 and a long cannot.
    if (kind === "fact" || kind === "number") guard(code, `!Object.is(${name}, -0)`);
    code.line(`return ${name};`);
  }

  private write(node: Argument): Operand {
    const { code } = this;
    switch (node.type) {
      case "literal":
        return this.literal(node);
      case "number":
        return this.number(node);
      case "path":
        return { name: this.reads.read(node.keys), kind: "fact" };
      case "unary": {
        if (node.operator === "~") throw BEYOND;
        const sign = node.operator === "!" ? "!" : "-";
        const { name, kind, isLong } = this.as(sign === "!" ? "boolean" : "number", node.operand);
        return { name: code.hold(sign + name), kind, isLong };
      }
      case "binary":
        return this.binary(node);
      case "ternary":
        return this.choice(node);
      case "call":
        return { name: this.call(node), kind: "boolean" };
      default:
        throw BEYOND;
    }
  }

  private as(kind: Operand["kind"], node: Argument): Operand {
    return this.narrow(kind, this.write(node));
  }

  private narrow(kind: Operand["kind"], operand: Operand): Operand {
    const { name } = operand;
    if (operand.kind === kind) return operand;
    if (operand.kind !== "fact" || kind === "nil") throw BEYOND;
    guard(this.code, `typeof ${name} === "${kind}" && ${name} === ${name}`);
    return { name, kind, isLong: `Number.isSafeInteger(${name})` };
  }

  private literal({ value }: Literal): Operand {
    const { code } = this;
    if (typeof value !== "string")
      return { name: code.constant(value), kind: value === null ? "nil" : "boolean" };
    if (value.length > MAX_TEXT || (this.isExact && looksLikeDate(value))) throw BEYOND;
    return { name: code.constant(intern(value)), kind: "string" };
  }

  private number(node: NumberLiteral): Operand {
    const value = literalValue(node);
    const plain = value instanceof Double ? value.value : value;
    if (typeof plain !== "number") throw BEYOND;
    const scaled = this.isExact ? scaledLiteral(this.code, plain) : undefined;
    return {
      name: this.code.constant(plain),
      kind: "number",
      isLong: String(node.kind === "long"),
      scaled,
    };
  }

  private choice({ test, then, otherwise }: Ternary): Operand {
    const { code, reads } = this;
    const condition = this.as("boolean", test).name;
    const name = code.hold("0", "let");
    const isLong = code.hold("false", "let");
    for (const [head, branch] of [
      [`if (${condition})`, then],
      ["else", otherwise],
    ] as const) {
      reads.branch(head, () => {
        const value = this.as("number", branch);
        code.line(`${name} = ${value.name}; ${isLong} = ${value.isLong ?? false};`);
      });
    }
    return { name, kind: "number", isLong };
  }

  private binary({ operator, left, right }: Binary): Operand {
    const { code } = this;
    if (isComparison(operator))
      return {
        name: this.comparison(operator, this.write(left), this.write(right)),
        kind: "boolean",
      };
    if (operator === "&&" || operator === "||") {
      const name = code.hold(this.as("boolean", left).name, "let");
      this.reads.branch(`if (${operator === "&&" ? "" : "!"}${name})`, () => {
        code.line(`${name} = ${this.as("boolean", right).name};`);
      });
      return { name, kind: "boolean" };
    }
    if (!isBasic(operator)) throw BEYOND;
    const write = this.isExact ? writeExact : writeLongOrDouble;
    return {
      ...write(code, operator, this.as("number", left), this.as("number", right)),
      kind: "number",
    };
  }

  private comparison(operator: ComparisonOperator, a: Operand, b: Operand): string {
    const { code } = this;
    const isEquality = operator === "==" || operator === "!=";
    const test = `${a.name} ${OPERATORS[operator]} ${b.name}`;
    const [known, other] = a.kind === "fact" ? [b, a] : [a, b];
    if (isEquality && known.kind === "nil") {
      guard(code, `typeof ${other.name} !== "function" && typeof ${other.name} !== "symbol"`);
      return code.hold(`(${other.name} ?? null) ${OPERATORS[operator]} null`);
    }
    if (isEquality && known.kind === "fact") {
      // Text that may be a date, and NaN, have their own equality.
      const isText = `typeof ${a.name} === "string"${this.isExact ? ` && ${a.name}[4] !== "-"` : ""}`;
      guard(
        code,
        `typeof ${a.name} === typeof ${b.name} && (${isText} || Number.isFinite(${a.name}))`,
      );
      return code.hold(test);
    }
    const kind = known.kind === "fact" ? "number" : known.kind;
    if (kind !== "number" && !isEquality) throw BEYOND;
    this.narrow(kind, a);
    this.narrow(kind, b);
    return code.hold(test);
  }

  private call(node: Call): string {
    const name = calleeName(node) ?? "";
    const [first, second, third] = node.args;
    if (!first || !second || third || this.unit.options.functions?.[name]) throw BEYOND;
    const method = TEXT_TESTS.get(name);
    if (method && second.type === "literal") {
      return this.code.hold(
        `${this.as("string", first).name}.${method}(${this.as("string", second).name})`,
      );
    }
    const isListed =
      name === "include" && first.type === "call" && calleeName(first) === "seq.list";
    if (!isListed || !first.args.length || this.unit.options.functions?.["seq.list"]) throw BEYOND;
    const sought = this.write(second);
    return this.code.hold(
      first.args.map((member) => this.comparison("==", this.write(member), sought)).join(" || "),
    );
  }
}

/**
 * Compiles a formula to raw JavaScript arithmetic on the guess that its facts are ordinary. A
 * formula changes nothing, so when a guess fails the `general` code starts over and decides.
 * For any other source, `general` itself is the answer.
 */
export function shortcut<T>(
  unit: Unit,
  general: (facts: unknown) => T,
  wantsBoolean = false,
): (facts: unknown) => T {
  const formula = soleExpression(unit.tree);
  if (!formula || weightOf(formula) > MAX_WEIGHT) return general;
  return whileCompiling(unit.options, () => {
    const writer = new ShortcutWriter(unit);
    try {
      writer.code.block("return (facts) =>", () => {
        guard(writer.code, 'typeof facts === "object" && facts !== null');
        writer.writeReturn(formula, wantsBoolean);
      });
    } catch (error) {
      if (error === BEYOND) return general;
      throw error;
    }
    return writer.code.link({ ...HELPERS, general });
  });
}
