import { keepsDigits } from "../../json-text";
import { DrlError, unsupported } from "../error";
import type { Cursor } from "./cursor";
import type { Token } from "./lexer";
import type { Expression, NullPolicy } from "./tree";
import { parseQualifiedType, parseType, typeLength } from "./type-names";

const PRIMITIVE = /^(int|long|short|byte|double|float|char|boolean)$/;
const DOTS = new Map<string, NullPolicy>([
  [".", "error"],
  ["!.", "no-match"],
  [".?", "null"],
]);
const WORD_LITERALS = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** Parses what operators work on: literals, names, paths, calls, `new`, signs and casts. */
export abstract class OperandParser {
  constructor(protected readonly cursor: Cursor) {}

  abstract expression(): Expression;

  /** Whether the bracket ahead opens comparisons, as in `age (> 1 && < 9)`, and so is no call. */
  protected abstract atRestriction(): boolean;

  protected unary(): Expression {
    const { cursor } = this;
    const at = cursor.peek();
    const operand = (): Expression => cursor.nested(() => this.unary());
    if (cursor.isAny(["++", "--"])) return increment(cursor.next(), operand());
    if (cursor.isAny(["!", "-", "+"])) {
      const [operator, inner] = [cursor.next().text, operand()];
      if (operator === "-" && inner.kind === "literal" && typeof inner.value === "number") {
        return { ...inner, at, value: 0 - inner.value, text: `-${inner.text}` };
      }
      return { kind: "unary", at, operator, operand: inner };
    }
    if (!this.atCast()) return cursor.nested(() => this.path());
    cursor.next();
    const type = parseType(cursor);
    cursor.expect(")");
    return { kind: "cast", at, type, operand: operand() };
  }

  private atCast(): boolean {
    const { cursor } = this;
    const length = cursor.is("(") ? typeLength(cursor, 1) : 0;
    if (length === 0 || !cursor.is(")", length + 1)) return false;
    if (PRIMITIVE.test(cursor.peek(1).text)) return true;
    if (!/^(\p{Lu}|>|\])/u.test(cursor.peek(length).text)) return false;
    const after = cursor.peek(length + 2);
    if (after.kind === "symbol") return after.text === "(";
    return !cursor.isAny(NOT_OPERANDS, length + 2);
  }

  private path(): Expression {
    const { cursor } = this;
    for (let target = this.primary(); ; cursor.descend()) {
      const token = cursor.peek();
      if (token.kind !== "symbol") return target;
      const onNull = DOTS.get(token.text);
      if (onNull) {
        target = this.member(target, onNull);
      } else if (!token.startsLine && cursor.take("[")) {
        target = { kind: "index", at: token, target, index: this.expression() };
        cursor.expect("]");
      } else if (!token.startsLine && cursor.isAny(["++", "--"])) {
        return { ...increment(cursor.next(), target), postfix: true };
      } else if (cursor.isAny(["->", "::"])) {
        throw unsupported("lambdas or method references", token, "Use a for-each loop.");
      } else if (cursor.take("#")) {
        target = { kind: "narrow", at: token, type: this.castName(), operand: target };
      } else {
        return target;
      }
    }
  }

  /** In `a#com.shop.Van.load`, the type ends at its first capital. */
  private castName(): string {
    for (;;) {
      const name = this.cursor.word("a type");
      if (/^\p{Lu}/u.test(name) || !this.cursor.take(".")) return name;
    }
  }

  private member(target: Expression, onNull: NullPolicy): Expression {
    const { cursor } = this;
    cursor.next();
    const at = cursor.peek();
    if (cursor.is("(")) throw unsupported("grouped accessors", at, "Write each path in full.");
    const name = cursor.word("a field or method name");
    if (!this.atArguments()) return { kind: "member", at, target, name, onNull };
    return { kind: "call", at, target, name, args: this.arguments(), onNull };
  }

  private atArguments(): boolean {
    const { cursor } = this;
    return cursor.is("(") && !cursor.peek().startsLine && !this.atRestriction();
  }

  private arguments(): Expression[] {
    this.cursor.expect("(");
    return this.items(")");
  }

  protected items(close: string): Expression[] {
    return this.cursor.list(close, () => this.expression());
  }

  private primary(): Expression {
    const { cursor } = this;
    const at = cursor.peek();
    if (at.kind === "number") return numberLiteral(cursor.next());
    if (at.kind === "string") {
      return { kind: "literal", at, value: cursor.next().text, type: "String", text: at.text };
    }
    if (at.kind === "word") return this.named(cursor.next());
    if (cursor.take("[")) return this.collection(at);
    if (cursor.take("{")) return { kind: "list", at, items: this.items("}") };
    if (cursor.is("/")) throw unsupported("OOPath", at, "Write a pattern with from.");
    if (!cursor.take("(")) throw cursor.unexpected("a value");
    const inner = cursor.is(")") ? undefined : this.expression();
    if (!inner || cursor.is(",")) this.refuseLambda();
    if (!inner) throw cursor.unexpected("a value");
    cursor.expect(")");
    return inner;
  }

  private refuseLambda(): void {
    const { cursor } = this;
    let ahead = 0;
    while (cursor.isWord(ahead) || cursor.is(",", ahead)) ahead++;
    if (cursor.is("->", ahead + 1)) {
      throw unsupported("lambdas", cursor.peek(ahead + 1), "Use a for-each loop.");
    }
  }

  private named(at: Token): Expression {
    const { text: name } = at;
    const value = WORD_LITERALS.get(name);
    if (value !== undefined) {
      return {
        kind: "literal",
        at,
        value,
        type: value === null ? undefined : "boolean",
        text: name,
      };
    }
    if (name === "new" && this.cursor.isWord()) return this.construction(at);
    if (!this.atArguments()) return { kind: "name", at, name };
    return { kind: "call", at, name, args: this.arguments(), onNull: "error" };
  }

  private construction(at: Token): Expression {
    const { cursor } = this;
    const type = parseQualifiedType(cursor);
    if (cursor.take("{")) return { kind: "list", at, items: this.items("}") };
    if (cursor.is("[")) throw unsupported("arrays of a fixed size", at, "Use a list.");
    const args = this.arguments();
    if (cursor.is("{") && !cursor.peek().startsLine) throw unsupported("anonymous classes", at);
    return { kind: "new", at, type, args };
  }

  /** MVEL's `[1, 2]` and `["a" : 1]`. */
  private collection(at: Token): Expression {
    const { cursor } = this;
    const parts = cursor.list("]", () => {
      const first = this.expression();
      return { first, second: cursor.take(":") ? this.expression() : undefined };
    });
    if (parts.every(({ second }) => !second)) {
      return { kind: "list", at, items: parts.map(({ first }) => first) };
    }
    const entries = parts.map(({ first, second }): [Expression, Expression] => {
      if (second) return [first, second];
      throw new DrlError("syntax", "Write each entry of a map as key : value.", first.at);
    });
    return { kind: "map", at, entries };
  }
}

const NOT_OPERANDS = ["in", "not", "matches", "contains", "memberOf", "then", "end", "and", "or"];

function increment(at: Token, target: Expression): Extract<Expression, { kind: "assign" }> {
  const value: Expression = { kind: "literal", at, value: 1, type: "int", text: "1" };
  return { kind: "assign", at, operator: at.text.charAt(0), target, value };
}

function numberLiteral(at: Token): Expression {
  const hex = /^0x/i.test(at.text);
  const text = at.text.replaceAll("_", "").replace(hex ? /l$/i : /[a-z]$/i, "");
  const fractional = !hex && /[.efd]/i.test(at.text);
  const type = !hex && at.text.endsWith("B") ? "BigDecimal" : fractional ? "double" : "int";
  if (type === "int" && /^(\d+|0x[\da-f]+)$/i.test(text) && !keepsDigits(String(BigInt(text)))) {
    const reason = `${at.text} is too large to keep every digit. Keep such a number as text: "${text}".`;
    throw new DrlError("unsupported", reason, at);
  }
  return { kind: "literal", at, value: Number(text), type, text };
}
