import { DrlError, type Place } from "../error";
import type { Aggregate, Condition, Expression, Pattern } from "../syntax/tree";
import { compileAggregate } from "./aggregates";
import { compileExpression, compileTest, metered } from "./expression";
import { compilePattern } from "./patterns";
import type { PatternPlan, QueryPlan, Stage } from "./plan";
import { compileQueryCall } from "./queries";
import type { Scope } from "./scope";

const MAX_PATTERNS = 500;

/** Compiles the conditions of one rule or query. */
export class ConditionCompiler {
  /** The patterns over working memory. */
  readonly joins: PatternPlan[] = [];
  /** Every pattern, in the order written. */
  readonly patterns: PatternPlan[] = [];
  /** The queries that they ask. */
  readonly calls: QueryPlan[] = [];
  private count = 0;

  constructor(private readonly java: boolean) {}

  all(conditions: readonly Condition[], scope: Scope): Stage[] {
    return conditions.flatMap((condition) => this.one(condition, scope));
  }

  private one(condition: Condition, scope: Scope): Stage[] {
    const { at } = condition;
    if (++this.count > MAX_PATTERNS) {
      throw new DrlError(
        "limit",
        `A rule may have ${MAX_PATTERNS} conditions. Split this one.`,
        at,
      );
    }
    switch (condition.kind) {
      case "pattern":
        return this.pattern(condition, scope);
      case "and":
        return this.all(condition.parts, scope);
      case "or":
        return [this.either(condition.parts, at, scope)];
      case "not":
      case "exists": {
        const inner = this.one(condition.of, scope.child());
        return [{ kind: "exists", at, wanted: condition.kind === "exists", inner }];
      }
      case "forall":
        return this.one(noCounterexample(condition.parts, at), scope);
      case "eval":
        return [test(condition.test, scope.child({ part: "eval", java: this.java }))];
      case "accumulate": {
        const stage = this.accumulate(condition.of, condition.aggregates, at, scope);
        return [stage, ...condition.guards.map((guard) => test(guard, scope))];
      }
    }
  }

  private pattern(pattern: Pattern, scope: Scope): Stage[] {
    const { source, at } = pattern;
    const call = compileQueryCall(pattern, scope);
    if (call) {
      this.calls.push(call.plan);
      return [call];
    }
    const compile = (): PatternPlan => {
      this.patterns.push(compilePattern(pattern, scope));
      return this.patterns.at(-1) as PatternPlan;
    };
    if (!source) {
      const plan = compile();
      this.joins.push(plan);
      return [{ kind: "join", at, pattern: plan }];
    }
    if (source.kind === "from") {
      const items = metered(scope, () => compileExpression(source.value, scope).run);
      return [{ kind: "from", at, source: items, spread: true, pattern: compile() }];
    }
    const { of, aggregates } = source.kind === "collect" ? collecting(source.of, pattern) : source;
    const stage = this.accumulate(of, aggregates, at, scope);
    const slot = stage.aggregates[0]?.slot ?? -1;
    const result: Stage = {
      kind: "from",
      at,
      source: (frame) => frame[slot],
      spread: false,
      pattern: compile(),
    };
    return [stage, result];
  }

  /** Only what every branch binds can be used afterwards. */
  private either(parts: Condition[], at: Place, scope: Scope): Stage {
    const scopes = parts.map(() => scope.child());
    const branches = parts.map((part, index) => this.one(part, scopes[index] as Scope));
    for (const [name, { type }] of scopes[0]?.variables ?? []) {
      const bound = scopes.map(({ variables }) => variables.get(name));
      if (bound.includes(undefined)) continue;
      scope.bind(name, at, {
        type: bound.every((variable) => variable?.type === type) ? type : undefined,
        watches: bound.flatMap((variable) => variable?.watches ?? []),
      });
    }
    return { kind: "or", at, branches };
  }

  private accumulate(
    of: Condition,
    functions: Aggregate[],
    at: Place,
    scope: Scope,
  ): Stage & { kind: "accumulate" } {
    const inside = scope.child();
    const inner = this.one(of, inside);
    const aggregates = functions.map((aggregate) =>
      compileAggregate(aggregate, inside, scope, this.java),
    );
    return { kind: "accumulate", at, inner, aggregates };
  }
}

function test(expression: Expression, scope: Scope): Stage {
  return {
    kind: "test",
    at: expression.at,
    test: metered(scope, () => compileTest(expression, scope)),
  };
}

/** A name that rule text cannot write. */
function hiddenName({ line, column }: Place): string {
  return `$ ${line}:${column}`;
}

/** `collect(P)` accumulates the facts of P themselves. */
function collecting(of: Condition, result: Pattern): { of: Condition; aggregates: Aggregate[] } {
  if (of.kind !== "pattern") throw new DrlError("syntax", "collect takes one pattern.", of.at);
  const { at, name = hiddenName(at) } = of;
  const called = result.type.endsWith("Set") ? "collectSet" : "collectList";
  const argument: Expression = { kind: "name", at, name };
  return { of: { ...of, name }, aggregates: [{ at, function: called, argument }] };
}

/** `forall(P Q)` is `not(P and not(Q))`, and `forall(P)` says that every fact of P's type is a P. */
function noCounterexample(parts: Condition[], at: Place): Condition {
  let [base, ...rest] = parts as [Condition, ...Condition[]];
  if (rest.length === 0) {
    if (base.kind !== "pattern") throw new DrlError("syntax", "forall takes patterns.", at);
    const name = hiddenName(base.at);
    const each: Expression = { kind: "name", at, name };
    const left: Expression = { kind: "name", at, name: "this" };
    const isIt: Expression = {
      kind: "compare",
      at,
      operator: "==",
      negated: false,
      left,
      right: each,
    };
    rest = [{ ...base, constraints: [isIt, ...base.constraints] }];
    base = { ...base, name, positional: [], constraints: [], bindings: [] };
  }
  const fails: Condition = { kind: "not", at, of: { kind: "and", at, parts: rest } };
  return { kind: "not", at, of: { kind: "and", at, parts: [base, fails] } };
}
