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
  | { kind: "operator"; name: string; args: Expression[] }
  | { kind: "new"; type: string; args: Expression[] }
  | { kind: "list"; items: Expression[] }
  | { kind: "map"; entries: [Expression, Expression][] }
  | { kind: "unary"; operator: string; operand: Expression }
  | { kind: "binary"; operator: string; left: Expression; right: Expression }
  | { kind: "compare"; operator: Operator; negated: boolean; left: Expression; right: Expression }
  | { kind: "logical"; operator: "&&" | "||"; operands: Expression[] }
  | { kind: "choice"; test: Expression; yes: Expression; no: Expression }
  | { kind: "cast"; type: string; operand: Expression }
  /** `x instanceof T`, and `x#T`, which is `x` if it is a T and otherwise no match. */
  | { kind: "instanceof" | "narrow"; type: string; operand: Expression }
  | { kind: "assign"; operator?: string; target: Expression; value: Expression; postfix?: true }
);

export type ExpressionOf<Kind> = Extract<Expression, { kind: Kind }>;

export type Statement = { at: Place } & (
  | { kind: "expression"; expression: Expression }
  | { kind: "local"; type?: string; variables: { name: string; value?: Expression }[] }
  | { kind: "block"; body: Statement[] }
  | { kind: "if"; test: Expression; yes: Statement; no?: Statement }
  | { kind: "for"; type?: string; name: string; items: Expression; body: Statement }
  | { kind: "loop"; test?: Expression; body: Statement; after: Statement[]; testsLast?: true }
  | { kind: "switch"; value: Expression; cases: SwitchCase[] }
  | { kind: "break" | "continue" }
  | { kind: "throw"; type: string; message?: Expression }
  | { kind: "return"; value?: Expression }
  | { kind: "modify"; target: Expression; changes: Expression[] }
);

export type StatementOf<Kind> = Extract<Statement, { kind: Kind }>;

/** Without a label, it is the `default`. */
export interface SwitchCase {
  label?: Expression;
  body: Statement[];
}

export interface Binding {
  at: Place;
  name: string;
  value: Expression;
  /** Written `:=`: it compares if the variable has a value already. */
  unifies?: boolean;
}

/** `$total : sum($price)`. */
export interface Aggregate {
  at: Place;
  name?: string;
  function: string;
  argument?: Expression;
  /** `init(…), action(…), result(…)` in place of a function. */
  code?: { init: Statement[]; action: Statement[]; result: Expression };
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
  /** The arguments before a `;`. */
  positional?: Expression[];
  /** `?query(…)`, which later changes to facts do not ask again. */
  asksOnce?: boolean;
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
  /** The rule that it extends. */
  parent?: string;
  attributes: Attributes;
  when: Condition[];
  /** What fires, and when: each named consequence, and last the usual one. */
  parts: { when: Condition[]; then: Statement[] }[];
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

export interface QuerySyntax {
  at: Place;
  name: string;
  parameters: Variable[];
  when: Condition[];
}

export interface DeclaredType {
  at: Place;
  name: string;
  parent?: string;
  fields: (Variable & { key: boolean; initial?: Expression; position?: number })[];
  /** For an enum: its constants, each with the values of its fields. */
  constants?: { name: string; args: Expression[] }[];
  /** `@classReactive`: any change re-matches every pattern of the type. */
  watchesAll: boolean;
  /** `@propertyChangeSupport`: its setters tell the engine, so they need no `update`. */
  updatesItself?: boolean;
}

export interface RuleFile {
  package: string;
  /** `import function` and `import static`. The member `*` is any of the class's. */
  members: { package: string; owner: string; name: string }[];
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
  queries: QuerySyntax[];
}
