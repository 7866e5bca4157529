import type { Value } from "../runtime/value";
import type { Operation } from "../spelling";

/** Where a node stands in the source, as UTF-16 offsets. `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export type UnaryOperator = "!" | "-" | "~";
export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "**";
export type BitOperator = "&" | "|" | "^" | "<<" | ">>" | ">>>";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type BinaryOperator =
  ArithmeticOperator | BitOperator | ComparisonOperator | "=~" | "&&" | "||";

/** `nil`, `true`, `false` or text without interpolation. */
export interface Literal extends Span {
  type: "literal";
  value: null | boolean | string;
}

export interface NumberLiteral extends Span {
  type: "number";
  kind: "long" | "double" | "bigint" | "decimal";
  /** Base ten, without a suffix. It has no sign: `-5` is a unary minus around `5`. */
  text: string;
}

/** Text with `#{…}` in it. */
export interface Template extends Span {
  type: "template";
  parts: (string | Expression)[];
}

/** A `#{…}` that does not parse. AviatorScript reports it only when it is evaluated. */
export interface Malformed extends Span {
  type: "malformed";
  text: string;
  reason: string;
}

export interface PatternLiteral extends Span {
  type: "pattern";
  source: string;
}

/** A variable or a fact: `total`, `order.total`. A number is the index in `#lines[0].sku`. */
export interface Path extends Span {
  type: "path";
  keys: [string, ...(string | number)[]];
}

export interface Index extends Span {
  type: "index";
  target: Expression;
  index: Expression;
}

/** The `.sku` of `order.lines[0].sku`. */
export interface Member extends Span {
  type: "member";
  target: Expression;
  name: string;
}

export interface Call extends Span {
  type: "call";
  /** A path for a call by name: `string.contains` has the keys `string` and `contains`. */
  callee: Expression;
  args: Argument[];
}

export type Argument = Expression | Spread | OperatorValue;

/** `*xs` in a call. */
export interface Spread extends Span {
  type: "spread";
  operand: Expression;
}

/** The `+` of `reduce(xs, +, 0)`. */
export interface OperatorValue extends Span {
  type: "operator";
  operator: BinaryOperator | UnaryOperator;
}

export interface Unary extends Span {
  type: "unary";
  operator: UnaryOperator;
  operand: Expression;
}

export interface Binary extends Span {
  type: "binary";
  operator: BinaryOperator;
  left: Expression;
  right: Expression;
}

export interface Ternary extends Span {
  type: "ternary";
  test: Expression;
  then: Expression;
  otherwise: Expression;
}

export interface Assignment extends Span {
  type: "assign";
  target: Path | Index | Member;
  value: Statement;
}

/** `lambda(a) -> … end` or `fn(a) { … }`. */
export interface Lambda extends Span {
  type: "lambda";
  params: string[];
  /** The last parameter collects the remaining arguments. */
  variadic: boolean;
  body: Block;
}

/** A value that another spelling's parser has made. Every run shares it, so none may change it. */
export interface Constant extends Span {
  type: "constant";
  value: Value;
}

/** The facts' top level, for a spelling that reads paths in its own way. */
export interface AllFacts extends Span {
  type: "facts";
}

/** A call of one of another spelling's own functions or operators. */
export interface Application extends Span {
  type: "apply";
  operation: Operation;
  args: Expression[];
}

/** Brackets leave no node: `print` puts back those that are needed. */
export type Expression =
  | Literal
  | NumberLiteral
  | Template
  | Malformed
  | PatternLiteral
  | Path
  | Index
  | Member
  | Call
  | Unary
  | Binary
  | Ternary
  | Assignment
  | Lambda
  | Constant
  | AllFacts
  | Application;

/** A whole source, or what stands between braces. */
export interface Block extends Span {
  type: "block";
  body: Statement[];
  /** False when a `;` follows the last statement, which makes the block's value nil. */
  yields: boolean;
  /** It stands around a statement that is used as a value, and a `return` ends only it. */
  isValue?: boolean;
}

export interface Let extends Span {
  type: "let";
  name: string;
  value: Statement;
}

export interface FunctionDeclaration extends Span {
  type: "fn";
  name: string;
  value: Lambda;
}

export interface If extends Span {
  type: "if";
  /** The `if`, then each `elsif`. */
  branches: { test: Expression; body: Block }[];
  otherwise?: Block;
}

export interface For extends Span {
  type: "for";
  /** The element; or an index and the element; or a key and its value. */
  names: string[];
  sequence: Expression;
  body: Block;
}

export interface While extends Span {
  type: "while";
  test: Expression;
  body: Block;
}

export interface Try extends Span {
  type: "try";
  body: Block;
  /** A handler without classes catches every error. */
  handlers: { classes: string[]; name: string; body: Block }[];
  finally?: Block;
}

export interface Exit extends Span {
  type: "return" | "throw" | "break" | "continue";
  value?: Expression;
}

export type Statement =
  Expression | Block | Let | FunctionDeclaration | If | For | While | Try | Exit;

export type SyntaxNode = Statement | Spread | OperatorValue;
