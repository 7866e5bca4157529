import { hostCallable } from "../expression/builtins/host";
import { ExpressionError, placeIn } from "../expression/error";
import type { ExpressionOptions } from "../expression/options";
import { Decimal } from "../expression/runtime/numbers/decimal";
import { makeDecimal } from "../expression/runtime/numbers/kinds";
import type { Value } from "../expression/runtime/value";
import type { Operation } from "../expression/spelling";
import type { Expression, Span } from "../expression/syntax/tree";
import { LOOKUP_ROOT } from "../lookups/names";
import { countProblem, LAMBDA, LET, signatureText, unknownFunctionHint } from "./check-call";
import { formulaFunction } from "./functions/catalogue";
import type { Signature } from "./functions/define";
import { NEGATE, OPERATORS, PERCENT } from "./functions/operators";
import {
  ARRAY,
  arrayOf,
  CAUGHT,
  FACT,
  FIELD,
  INVOKE,
  OR_NULL,
  OWN_FUNCTION,
  SHARED,
} from "./operations";
import { isComparisonSign, type FormulaNode, type NodeOf } from "./syntax/tree";
import { OMITTED } from "./values/blank";
import { compare, HOLDS } from "./values/compare";
import { caught } from "./values/errors";
import type { FactPath } from "./values/facts";
import { keepFixed } from "./values/fixed";
import { itemsOf } from "./values/lists";
import { negative, type Exact } from "./values/numbers";

const MAX_PROBLEMS = 20;
const MAX_EXPONENT = 400;

function constant({ start, end }: Span, value: Value): Expression {
  return { type: "constant", value, start, end };
}

function apply({ start, end }: Span, operation: Operation, args: Expression[]): Expression {
  return { type: "apply", operation, args, start, end };
}

/** Turns a formula's tree into the compiler's, and notes what it reads and what is wrong with it. */
export class Lowering {
  /** Each mention of a fact, in the order of the text. */
  readonly facts: NodeOf<"fact">[] = [];
  readonly problems: ExpressionError[] = [];
  readonly unknownFunctions = new Set<string>();
  usesInput = false;
  /** From LET and LAMBDA, in lower case, as letter case does not count in them. */
  private readonly names: string[] = [];

  /** `input` is what `?` stands for in a table's cell. */
  constructor(
    private readonly source: string,
    private readonly options: ExpressionOptions,
    private readonly input?: FormulaNode,
  ) {}

  lower(node: FormulaNode, mayBeBlank = false): Expression {
    switch (node.type) {
      case "number":
        return constant(node, this.number(node));
      case "text":
      case "boolean":
        return constant(node, node.value);
      case "omitted":
        return constant(node, OMITTED);
      case "fact":
        return this.fact(node, mayBeBlank);
      case "field": {
        const path: FactPath = { name: node.keys.join("."), keys: node.keys, mayBeBlank };
        return apply(node, FIELD, [this.lower(node.target), constant(node, path)]);
      }
      case "unary":
        if (node.operator === "+") return this.lower(node.operand);
        if (node.operand.type === "number")
          return constant(node, negative(this.number(node.operand)));
        return apply(node, NEGATE.operation, [this.lower(node.operand)]);
      case "percent":
        return apply(node, PERCENT.operation, [this.lower(node.operand)]);
      case "binary":
        return this.binary(node);
      case "array":
        return this.array(node);
      case "call":
        return this.call(node);
      case "input":
        return this.columnValue(node, mayBeBlank);
    }
  }

  orNull(node: FormulaNode): Expression {
    return apply(node, OR_NULL, [this.lower(node, true)]);
  }

  private report({ start, end }: Span, reason: string, hint: string): Expression {
    if (this.problems.length < MAX_PROBLEMS) {
      const place = placeIn(this.source, start, end);
      this.problems.push(new ExpressionError("syntax", reason, place, { hint }));
    }
    return constant({ start, end }, null);
  }

  /** By a lowering of its own, so that no name from the cell's LET can hide the column's fact. */
  private columnValue(node: Span, mayBeBlank: boolean): Expression {
    if (!this.input) return this.report(node, "A formula cannot have “?” here", "Name a fact.");
    this.usesInput = true;
    return new Lowering(this.source, this.options).lower(this.input, mayBeBlank);
  }

  private number(node: NodeOf<"number">): Exact {
    const decimal = node.text.length > MAX_EXPONENT ? undefined : Decimal.parse(node.text);
    if (decimal && Math.abs(decimal.scale) <= MAX_EXPONENT)
      return makeDecimal(decimal.toPrecision());
    this.report(node, "This number has too many digits", "Write a shorter one.");
    return 0;
  }

  private variable({ start, end }: Span, name: string): Expression | undefined {
    const keys: [string] = [name.toLowerCase()];
    return this.names.includes(keys[0]) ? { type: "path", keys, start, end } : undefined;
  }

  private fact(node: NodeOf<"fact">, mayBeBlank: boolean): Expression {
    const { keys, start, end } = node;
    const path: FactPath = { name: keys.join("."), keys, mayBeBlank };
    const variable = this.variable(node, keys[0]!);
    if (variable)
      return apply(node, FIELD, [variable, constant(node, { ...path, keys: keys.slice(1) })]);
    this.facts.push(node);
    const [root, key, ...below] = keys;
    if (root === LOOKUP_ROOT && key !== undefined)
      return apply(node, SHARED, [constant(node, key), constant(node, { ...path, keys: below })]);
    return apply(node, FACT, [{ type: "facts", start, end }, constant(node, path)]);
  }

  /** `coupon = ""` is how a sheet asks whether there is one, so the fact may be missing. */
  private binary(node: NodeOf<"binary">): Expression {
    const { operator, left, right } = node;
    const isEmpty = (side: FormulaNode): boolean => side.type === "text" && side.value === "";
    const asksIfEmpty =
      (operator === "=" || operator === "<>") && (isEmpty(left) || isEmpty(right));
    const sides = [this.lower(left, asksIfEmpty), this.lower(right, asksIfEmpty)];
    const [a, b] = sides;
    // Where both are written out, nobody is misled by a sheet's order of texts and numbers.
    if (a?.type === "constant" && b?.type === "constant" && isComparisonSign(operator)) {
      const answer = caught(() => HOLDS[operator](compare(a.value, b.value)));
      if (typeof answer === "boolean") return constant(node, answer);
    }
    return apply(node, OPERATORS[operator].operation, sides);
  }

  private array(node: NodeOf<"array">): Expression {
    const width = node.rows[0]!.length;
    const cells = node.rows.flat().map((cell) => this.lower(cell));
    const values = cells.flatMap((cell) => (cell.type === "constant" ? [cell.value] : []));
    if (values.length < cells.length) return apply(node, ARRAY, [constant(node, width), ...cells]);
    const array = arrayOf(width, ...values);
    keepFixed(itemsOf(array));
    return constant(node, array);
  }

  /** The argument's error, or a missing fact's blank, as a value. */
  private caught(node: FormulaNode): Expression {
    const lowered = this.lower(node, true);
    return lowered.type === "constant" ? lowered : apply(node, CAUGHT, [lowered]);
  }

  private fits(node: NodeOf<"call">, signature: Signature): boolean {
    const problem = countProblem(signature, node.args.length);
    if (problem) this.report(node, problem, `Write ${signatureText(signature)}.`);
    return !problem;
  }

  private call(node: NodeOf<"call">): Expression {
    const { name, written = name, args } = node;
    if (name === LET.name && this.fits(node, LET)) return this.let(node, args);
    if (name === LAMBDA.name && this.fits(node, LAMBDA)) {
      return this.lambda(node, args.slice(0, -1), () => this.lower(args.at(-1)!));
    }
    if (name === LET.name || name === LAMBDA.name) return constant(node, null);
    const known = formulaFunction(name);
    const fits = known !== undefined && this.fits(node, known);
    const lowered = args.map((arg, at) =>
      fits && known.catchesAt(at) ? this.caught(arg) : this.lower(arg),
    );
    if (known) return apply(node, known.operation, lowered);
    const variable = this.variable(node, name);
    if (variable) return apply(node, INVOKE, [variable, ...lowered]);
    const { functions = {} } = this.options;
    if (Object.hasOwn(functions, written)) {
      const own = constant(node, hostCallable(written, functions[written]!));
      return apply(node, OWN_FUNCTION, [own, ...lowered]);
    }
    this.unknownFunctions.add(written);
    const at = { start: node.start, end: node.start + written.length };
    return this.report(at, `There is no function ${written}`, unknownFunctionHint(name));
  }

  /** A value's error counts only where its name is used. */
  private let(node: Span, [name, value, ...rest]: FormulaNode[]): Expression {
    if (!value) return this.lower(name!);
    const given = this.caught(value);
    return apply(node, INVOKE, [this.lambda(node, [name!], () => this.let(node, rest)), given]);
  }

  private lambda(
    { start, end }: Span,
    names: FormulaNode[],
    lowerBody: () => Expression,
  ): Expression {
    const params = names.map((name) => {
      if (name.type === "fact" && name.keys.length === 1) return name.keys[0]!.toLowerCase();
      this.report(name, "A name belongs here", "Write one word, such as item or net.");
      return "";
    });
    this.names.push(...params);
    const body = { type: "block" as const, body: [lowerBody()], yields: true, start, end };
    this.names.length -= params.length;
    return { type: "lambda", params, variadic: false, body, start, end };
  }
}
