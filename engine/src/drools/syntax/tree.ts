import type { Place } from "../error";

export const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="] as const;
export const WORD_OPERATORS = ["in", "matches", "contains", "excludes", "memberOf"] as const;
export type Operator =
  | (typeof COMPARISONS)[number]
  | (typeof WORD_OPERATORS)[number]
  | "startsWith"
  | "endsWith"
  | "length";

/** What a null before the dot means: an error, no match (`!.`), or null (`.?`). */
export type NullPolicy = "error" | "no-match" | "null";

export type Expression = { at: Place } & (
  | { kind: "literal"; value: null | boolean | number | string; type?: string; text: string }
  | { kind: "name"; name: string }
  | { kind: "member"; target: Expression; name: string; onNull: NullPolicy }
  | { kind: "index"; target: Expression; index: Expression }
  | { kind: "call"; target?: Expression; name: string; args: Expression[]; onNull: NullPolicy }
  | { kind: "new"; type: string; args: Expression[] }
  | { kind: "list"; items: Expression[] }
  | { kind: "map"; entries: [Expression, Expression][] }
  | { kind: "unary"; operator: string; operand: Expression }
  | { kind: "binary"; operator: string; left: Expression; right: Expression }
  | { kind: "compare"; operator: Operator; negated: boolean; left: Expression; right: Expression }
  | { kind: "logical"; operator: "&&" | "||"; operands: Expression[] }
  | { kind: "choice"; test: Expression; yes: Expression; no: Expression }
  | { kind: "cast"; type: string; operand: Expression }
  | { kind: "assign"; operator?: string; target: Expression; value: Expression; postfix?: true }
);

export type ExpressionOf<Kind> = Extract<Expression, { kind: Kind }>;

export type Statement = { at: Place } & (
  | { kind: "expression"; expression: Expression }
  | { kind: "local"; type?: string; variables: { name: string; value?: Expression }[] }
  | { kind: "block"; body: Statement[] }
  | { kind: "if"; test: Expression; yes: Statement; no?: Statement }
  | { kind: "for"; type?: string; name: string; items: Expression; body: Statement }
  | { kind: "return"; value?: Expression }
  | { kind: "modify"; target: Expression; changes: Expression[] }
);

export type StatementOf<Kind> = Extract<Statement, { kind: Kind }>;

export interface Binding {
  at: Place;
  name: string;
  value: Expression;
}

/** `$total : sum($price)`. */
export interface Aggregate {
  at: Place;
  name?: string;
  function: string;
  argument?: Expression;
}

export type Source =
  | { kind: "from"; value: Expression }
  | { kind: "collect"; of: Condition }
  | { kind: "accumulate"; of: Condition; aggregates: Aggregate[] };

export interface Pattern {
  kind: "pattern";
  at: Place;
  name?: string;
  type: string;
  constraints: Expression[];
  bindings: Binding[];
  /** The entries of `@watch(...)`: `name`, `!name`, `*` or `!*`. */
  watch: string[];
  source?: Source;
}

export type Condition =
  | Pattern
  | { kind: "and" | "or" | "forall"; at: Place; parts: Condition[] }
  | { kind: "not" | "exists"; at: Place; of: Condition }
  | { kind: "eval"; at: Place; test: Expression }
  | { kind: "accumulate"; at: Place; of: Condition; aggregates: Aggregate[]; guards: Expression[] };

export interface Attributes {
  salience?: Expression;
  enabled?: Expression;
  noLoop?: boolean;
  lockOnActive?: boolean;
  autoFocus?: boolean;
  agendaGroup?: string;
  activationGroup?: string;
  dialect?: "java" | "mvel";
  /** Epoch milliseconds. */
  effective?: number;
  expires?: number;
}

export interface RuleSyntax {
  at: Place;
  name: string;
  attributes: Attributes;
  when: Condition[];
  then: Statement[];
}

/** A global, a parameter or a field. Types are simple names: `List`, not `java.util.List<X>`. */
export interface Variable {
  at: Place;
  name: string;
  type?: string;
}

export interface FunctionSyntax extends Variable {
  parameters: Variable[];
  body: Statement[];
}

export interface DeclaredType {
  at: Place;
  name: string;
  fields: (Variable & { key: boolean; initial?: Expression })[];
  /** `@classReactive`: any change re-matches every pattern of the type. */
  watchesAll: boolean;
}

export interface RuleFile {
  /** The full name of each imported class, by its simple name. */
  imports: Map<string, string>;
  /** The first word of its package and of each import. */
  packageRoots: Set<string>;
  globals: Variable[];
  functions: FunctionSyntax[];
  types: DeclaredType[];
  /** Attributes written outside any rule, which every rule inherits. */
  defaults: Attributes;
  rules: RuleSyntax[];
}
