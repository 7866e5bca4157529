import type { Span } from "../../expression/syntax/tree";

export type Comparison = "=" | "!=" | "<" | "<=" | ">" | ">=";
export type Arithmetic = "+" | "-" | "*" | "/" | "**";

export interface TypeNode extends Span {
  /** One of FEEL's own types, or a declared one. */
  name: string;
  item?: TypeNode;
  members?: [name: string, type: TypeNode][];
  allowed?: FeelNode[];
}

export interface Parameter {
  name: string;
  type?: TypeNode;
}

/** The `x in list` or `i in 1..n` of a loop. */
export interface Iteration {
  name: string;
  from: FeelNode;
  to?: FeelNode;
}

/** A table's condition cell. Without tests, it matches anything. */
export interface UnaryTests {
  tests: FeelNode[];
  isNegated: boolean;
}

export interface OutputClause {
  name: string;
  priorities?: FeelNode[];
  fallback?: FeelNode;
}

export type FeelShape =
  | { type: "literal"; value: null | boolean | string }
  | { type: "number"; text: string }
  | { type: "temporal"; text: string }
  | { type: "name"; name: string }
  | { type: "member"; target: FeelNode; name: string }
  | { type: "filter"; target: FeelNode; test: FeelNode }
  | { type: "call"; callee: FeelNode; args: FeelNode[]; names?: string[] }
  | { type: "negate"; operand: FeelNode }
  | { type: "arithmetic"; operator: Arithmetic; left: FeelNode; right: FeelNode }
  | { type: "compare"; operator: Comparison; left: FeelNode; right: FeelNode }
  | { type: "logic"; operator: "and" | "or"; operands: FeelNode[] }
  | { type: "between"; value: FeelNode; low: FeelNode; high: FeelNode }
  | { type: "in"; value: FeelNode; tests: FeelNode[] }
  | { type: "instance"; value: FeelNode; of: TypeNode }
  | { type: "typed"; value: FeelNode; as: TypeNode }
  | { type: "if"; branches: [test: FeelNode, then: FeelNode][]; otherwise: FeelNode }
  | { type: "loop"; keyword: "for" | "some" | "every"; over: Iteration[]; body: FeelNode }
  | { type: "list"; items: FeelNode[] }
  | { type: "context"; entries: [key: string, value: FeelNode][] }
  | { type: "range"; low: FeelNode; high: FeelNode; hasLow: boolean; hasHigh: boolean }
  | { type: "limit"; operator: Comparison; operand: FeelNode }
  | { type: "function"; params: Parameter[]; body: FeelNode }
  | {
      type: "table";
      policy: string;
      inputs: FeelNode[];
      outputs: OutputClause[];
      rows: { cells: UnaryTests[]; results: FeelNode[] }[];
    };

export type FeelNode = FeelShape & Span;
export type NodeOf<T extends FeelNode["type"]> = Extract<FeelNode, { type: T }>;
