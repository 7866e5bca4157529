import { DrlError, unsupported } from "../error";
import type { Cursor } from "./cursor";
import { OperandParser } from "./operands";
import { parseType } from "./type-names";
import { COMPARISONS, WORD_OPERATORS, type Binding, type Expression, type Operator } from "./tree";

const ASSIGNMENTS = ["=", "+=", "-=", "*=", "/=", "%="];
const ORDERINGS = ["<", "<=", ">", ">="];
const ARITHMETIC = [
  ["+", "-"],
  ["*", "/", "%"],
];
const TEMPORAL =
  "after before coincides during finishes finishedby includes meets metby overlaps overlappedby starts startedby".split(
    " ",
  );
const OTHER_OPERATORS = ["soundslike", "isA"];
const NOT_OWN_OPERATORS = [
  ...TEMPORAL,
  ...OTHER_OPERATORS,
  "and",
  "or",
  "not",
  "from",
  "then",
  "between",
  "is",
  "like",
];

/** The left side of `age > 1 && < 9` is compiled once for each use, so it must stay small. */
const MAX_SUBJECT_TOKENS = 60;

export function parseExpression(cursor: Cursor): Expression {
  return new ExpressionParser(cursor).expression();
}

/** What follows `from`. It stops before `&&`, `||` and a bracket on a new line: those join patterns. */
export function parseSourceExpression(cursor: Cursor): Expression {
  return new ExpressionParser(cursor).arithmetic();
}

/** One constraint of a pattern, or nothing if it only binds. Its bindings join the list. */
export function parseConstraint(cursor: Cursor, bindings: Binding[]): Expression | undefined {
  const before = bindings.length;
  const expression = new ExpressionParser(cursor, bindings).expression();
  return bindings[before]?.value === expression ? undefined : expression;
}

class ExpressionParser extends OperandParser {
  /** The latest left side, which a comparison without one shares. */
  private subject: Expression | undefined;

  constructor(
    cursor: Cursor,
    /** Present only in a pattern. */
    private readonly bindings?: Binding[],
  ) {
    super(cursor);
  }

  expression(): Expression {
    const { cursor } = this;
    return cursor.nested(() => {
      const target = this.choice();
      if (!cursor.isAny(ASSIGNMENTS)) return target;
      const at = cursor.next();
      if (this.bindings) {
        throw new DrlError("syntax", "A condition cannot assign. To compare, write ==.", at);
      }
      const operator = at.text === "=" ? undefined : at.text.charAt(0);
      return { kind: "assign", at, operator, target, value: this.expression() };
    });
  }

  private choice(): Expression {
    const { cursor } = this;
    const test = this.logical("||");
    if (!cursor.is("?")) return test;
    const at = cursor.next();
    const yes = this.expression();
    cursor.expect(":");
    return { kind: "choice", at, test, yes, no: this.expression() };
  }

  private logical(operator: "&&" | "||"): Expression {
    const operand = (): Expression =>
      operator === "||" ? this.logical("&&") : this.chain(["|", "^", "&"], () => this.equality());
    const first = operand();
    if (!this.cursor.is(operator)) return first;
    const operands = [first];
    while (this.cursor.take(operator)) operands.push(operand());
    // In `a > 1 && $b : b`, the second only binds.
    const tests = operands.filter((x) => operator === "||" || !this.isBound(x));
    return { kind: "logical", at: first.at, operator, operands: tests };
  }

  private isBound(expression: Expression): boolean {
    return this.bindings?.some(({ value }) => value === expression) ?? false;
  }

  private chain(operators: string[], operand: () => Expression): Expression {
    const { cursor } = this;
    const { depth } = cursor;
    let left = operand();
    for (; cursor.isAny(operators); cursor.descend()) {
      const at = cursor.next();
      left = { kind: "binary", at, operator: at.text, left, right: operand() };
    }
    cursor.depth = depth;
    return left;
  }

  arithmetic(level = 0): Expression {
    const operators = ARITHMETIC[level];
    return operators ? this.chain(operators, () => this.arithmetic(level + 1)) : this.unary();
  }

  /** Java's `a > 1 == b`. */
  private equality(): Expression {
    const left = this.relation();
    return this.cursor.isAny(["==", "!="]) ? this.comparison(left) : left;
  }

  private relation(): Expression {
    const { cursor } = this;
    if (this.subject && this.atShortForm(0)) return this.comparison(this.subject);
    const at = cursor.peek();
    const variable = this.boundVariable();
    const start = cursor.position;
    const left = this.arithmetic();
    if (variable) this.bindings?.push({ at, ...variable, value: left });
    if (cursor.is("instanceof", Number(cursor.is("not")))) return this.typeTest(left);
    if (this.atOwnOperator()) return this.ownOperator(left);
    const restricted = cursor.is("(") && this.atRestriction();
    if (!restricted && !this.atOperator(0)) return this.refuseOtherOperator(left);
    this.subject = cursor.position - start <= MAX_SUBJECT_TOKENS ? left : undefined;
    return restricted ? this.unary() : this.comparison(left);
  }

  private boundVariable(): Pick<Binding, "name" | "unifies"> | undefined {
    const { cursor } = this;
    if (!this.bindings || !cursor.isWord()) return undefined;
    if (!cursor.isAny([":", ":="], 1) || cursor.is("?", -1)) return undefined;
    return { name: cursor.next().text, unifies: cursor.next().text === ":=" };
  }

  private typeTest(operand: Expression): Expression {
    const negated = this.cursor.take("not");
    const at = this.cursor.next();
    const test: Expression = { kind: "instanceof", at, type: parseType(this.cursor), operand };
    return negated ? { kind: "unary", at, operator: "!", operand: test } : test;
  }

  /** `list not disjoint other`, an operator that the application adds to Drools. */
  private atOwnOperator(): boolean {
    const { cursor } = this;
    const ahead = Number(cursor.is("not"));
    const { kind, text, startsLine } = cursor.peek(ahead);
    if (!this.bindings || kind !== "word" || startsLine || this.atOperator(0)) return false;
    const isOperand = cursor.peek(ahead + 1).kind !== "symbol" || cursor.is("]", ahead + 2);
    return isOperand && !cursor.peek(ahead + 1).startsLine && !NOT_OWN_OPERATORS.includes(text);
  }

  /** It is a function of its two sides, to be described like any other. */
  private ownOperator(left: Expression): Expression {
    const { cursor } = this;
    const negated = cursor.take("not");
    const at = cursor.next();
    if (cursor.take("[")) cursor.expect("]");
    const call: Expression = {
      kind: "operator",
      at,
      name: at.text,
      args: [left, this.arithmetic()],
    };
    return negated ? { kind: "unary", at, operator: "!", operand: call } : call;
  }

  private comparison(left: Expression): Expression {
    const { cursor, subject } = this;
    const at = cursor.peek();
    const negated = cursor.take("not");
    const operator = this.operator();
    let right: Expression;
    if (operator === "in") {
      right = { kind: "list", at: cursor.expect("("), items: this.items(")") };
    } else {
      right = this.arithmetic();
      if (operator === "==" || operator === "!=") {
        if (cursor.isAny(ORDERINGS)) right = cursor.nested(() => this.comparison(right));
      }
    }
    this.subject = subject;
    return { kind: "compare", at, operator, negated, left, right };
  }

  private operator(): Operator {
    const { cursor } = this;
    if (!cursor.take("str")) return cursor.next().text as Operator;
    cursor.expect("[");
    if (!cursor.isAny(["startsWith", "endsWith", "length"])) {
      throw cursor.unexpected("startsWith, endsWith or length");
    }
    const operator = cursor.next().text as Operator;
    cursor.expect("]");
    return operator;
  }

  private atOperator(ahead: number): boolean {
    const { cursor } = this;
    if (cursor.isAny(COMPARISONS, ahead)) return true;
    const word = ahead + Number(cursor.is("not", ahead));
    // Outside a pattern, a word on a new line starts the next statement.
    if (!this.bindings && cursor.peek(ahead).startsLine) return false;
    return (
      cursor.isAny(WORD_OPERATORS, word) || (cursor.is("str", word) && cursor.is("[", word + 1))
    );
  }

  /** An operator where an operand should be. A field may be called `matches`, so look further. */
  private atShortForm(ahead: number): boolean {
    const { cursor } = this;
    if (!this.atOperator(ahead)) return false;
    if (!cursor.isAny(WORD_OPERATORS, ahead)) return true;
    return cursor.peek(ahead + 1).kind !== "symbol" || cursor.is("(", ahead + 1);
  }

  protected atRestriction(): boolean {
    if (!this.bindings) return false;
    let ahead = 0;
    while (ahead < 20 && this.cursor.is("(", ahead)) ahead++;
    return this.atShortForm(ahead);
  }

  private refuseOtherOperator(left: Expression): Expression {
    const { cursor } = this;
    const ahead = Number(cursor.is("not"));
    const word = cursor.peek(ahead);
    if (this.bindings && cursor.isAny(TEMPORAL, ahead)) {
      throw unsupported(`the event operator "${word.text}"`, word, "Compare dates with < and >.");
    }
    if (cursor.isAny(OTHER_OPERATORS, ahead)) throw unsupported(`"${word.text}"`, word);
    return left;
  }
}
