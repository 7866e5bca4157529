import { MAX_NESTING } from "../../expression/limits";
import type { Value } from "../../expression/runtime/value";
import type { Operation } from "../../expression/spelling";
import type { Expression, Span } from "../../expression/syntax/tree";
import type { Definition } from "../functions/definition";
import { OPERATORS } from "../functions/operators";
import { operationOf } from "../operations";
import { refuse, tokenize, type Token } from "./lexer";

/** A node of the engine's tree, with what the parser must still know of it. */
export type Term = Expression & {
  inCell?: Definition["inCell"];
  /** For a chain of written-out keys, which ZEN reads more leniently than other indexes. */
  chain?: { root: "input" | "$nodes" | "other"; keys: string[] };
};

/** Where the parts that a source can name are found. */
export interface Surroundings {
  input(at: Span): Term;
  /** `$`, `$root` or `$nodes`. */
  special(name: string, at: Span): Term;
  /** `$nodes.name`. */
  step?(name: string, at: Span): Term;
}

export function constant(value: Value, { start, end }: Span): Term {
  return { type: "constant", value, start, end };
}

export function applied(operation: Operation, args: Term[], { start, end }: Span): Term {
  return { type: "apply", operation, args, start, end };
}

export function defined(name: string, definition: Definition, args: Term[], at: Span): Term {
  return { ...applied(operationOf(name, definition), args, at), inCell: definition.inCell };
}

export function operated(name: keyof typeof OPERATORS, args: Term[], at: Span): Term {
  return defined(name, OPERATORS[name], args, at);
}

/** The parser's place among the tokens, and among the names. */
export class Reader {
  /** For each list that is being walked, the name that `as` gave its member. */
  readonly members: (string | undefined)[] = [];
  /** Each chain that starts at the input. A longer one replaces the one that it grew from. */
  readonly reads = new Set<string[]>();
  /** The special names that it uses. */
  readonly specials = new Set<string>();
  /** True after an assignment, from where on the input is a parameter. */
  hasAssigned = false;
  at = 0;
  private depth = 0;
  private readonly tokens: Token[];

  constructor(
    readonly source: string,
    readonly surroundings: Surroundings,
    /** In a condition cell, `and` and `or` join whole tests. */
    readonly isCell: boolean,
  ) {
    this.tokens = tokenize(source);
  }

  get token(): Token {
    return this.tokens[this.at] ?? this.tokens.at(-1)!;
  }

  next(): Token {
    const { token } = this;
    this.at++;
    return token;
  }

  is(sign: string): boolean {
    return this.token.type === "sign" && this.token.text === sign;
  }

  accept(sign: string): boolean {
    return this.is(sign) && Boolean(this.next());
  }

  expect(sign: string): void {
    if (!this.accept(sign)) this.unexpected(`“${sign}”`);
  }

  spanFrom({ start }: Span): Span {
    return { start, end: this.tokens[this.at - 1]?.end ?? start };
  }

  /** Guards the parser's own stack. */
  nested<T>(read: () => T): T {
    this.checkDepth(++this.depth);
    const result = read();
    this.depth--;
    return result;
  }

  checkDepth(depth: number): void {
    if (depth <= MAX_NESTING) return;
    this.refuse(`This is nested or chained over ${MAX_NESTING} deep`, "Split it into parts.");
  }

  unexpected(wanted: string): never {
    const { type, text } = this.token;
    this.fail(
      `Expected ${wanted} but found ${type === "end" ? "the end" : `“${text.slice(0, 30)}”`}`,
    );
  }

  fail(reason: string, at: Span = this.token, hint?: string): never {
    refuse("syntax", reason, this.source, at, hint);
  }

  refuse(reason: string, hint: string): never {
    refuse("limit", reason, this.source, this.token, hint);
  }
}
