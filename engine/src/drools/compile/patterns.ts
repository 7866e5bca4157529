import { DrlError } from "../error";
import { scalarKey } from "../java/equality";
import { accessedField } from "../java/properties";
import type { Expression, Pattern } from "../syntax/tree";
import type { Code, Run } from "./code";
import { compare, compileLeftSide } from "./comparisons";
import { isConstantName } from "./constants";
import { callable } from "./depth";
import { asTest, compileExpression, compileTest, metered } from "./expression";
import { variableOf } from "./names";
import type { PatternPlan } from "./plan";
import { positionsOf, unified } from "./positional";
import { noReads, type Reads, type Scope, type Variable } from "./scope";
import { unmapped } from "./uses";
import { Watch } from "./watch";

/** More would rarely narrow a join, and each multiplies the keys of an object. */
const MAX_EQUALITIES = 3;

/** Compiles a pattern and declares its variables in `outer`. */
export function compilePattern(written: Pattern, outer: Scope): PatternPlan {
  const { type, at } = written;
  outer.context.useClass(type, at);
  const positions = positionsOf(written, outer);
  const pattern = unified(written, positions, outer);
  const watch = new Watch(pattern.watch);
  watch.all ||= outer.context.classReactive.has(type);
  const self: Variable = { slot: outer.setting.slots.fresh(), type, watches: [watch] };
  const scope = outer.child({ self });
  const bindings = compileBindings(pattern, self, scope);
  const plan: PatternPlan = {
    type,
    slot: self.slot,
    watch,
    tests: [],
    alone: [],
    joined: [],
    equalities: [],
    fixed: [],
    bind: () => true,
  };

  if (!positions) {
    const fail = (): never => {
      throw unmapped("positions", type, at);
    };
    plan.tests.push(fail);
    plan.alone.push(fail);
  }
  let leading = positions !== undefined;
  for (const constraint of pattern.constraints) {
    const reads = noReads();
    const inner = scope.child({ reads });
    const test = metered(inner, () => {
      const [run, isPlain] = compileConstraint(constraint, inner, plan, leading);
      leading &&= isPlain;
      return run;
    });
    plan.tests.push(test);
    (reads.outer ? plan.joined : plan.alone).push(test);
  }

  const stores = bindings.map(({ name, at, run, variable }) => ({
    run,
    slot: outer.bind(name, at, { type: variable.type, watches: variable.watches }),
  }));
  plan.bind = (frame, runtime) => {
    let bound = true;
    for (const { run, slot } of stores)
      if ((frame[slot] = run(frame, runtime)) === undefined) bound = false;
    return bound;
  };
  return plan;
}

interface CompiledBinding extends Pick<Pattern, "at"> {
  name: string;
  run: Run;
  variable: Variable;
}

function compileBindings(pattern: Pattern, self: Variable, scope: Scope): CompiledBinding[] {
  const { name, at } = pattern;
  const own = name ? [{ name, at, value: { kind: "name", at, name: "this" } as const }] : [];
  return [...own, ...pattern.bindings].map(({ name, at, value }) => {
    if (variableOf(value, scope) === self) {
      scope.variables.set(name, self);
      return { name, at, variable: self, run: (frame) => frame[self.slot] };
    }
    const reads = noReads();
    let type: string | undefined;
    const compile = (): Run => {
      const code = compileLeftSide(value, scope.child({ reads }));
      type = code.type;
      return code.run;
    };
    const run = callable(scope.context, at, () => metered(scope, compile));
    const variable = { slot: -1, type, alias: { code: { run, type }, reads } };
    scope.variables.set(name, variable);
    return { name, at, run, variable };
  });
}

/** Also tells the plan what can be indexed. The flag is true for a field against a fixed value. */
function compileConstraint(
  constraint: Expression,
  scope: Scope,
  plan: PatternPlan,
  leading: boolean,
): [test: Run<boolean>, isPlain: boolean] {
  if (constraint.kind === "literal" && typeof constraint.value !== "boolean") {
    const reason = `"${constraint.text}" tests nothing. A comma starts a new constraint, so write numbers without one.`;
    throw new DrlError("syntax", reason, constraint.at);
  }
  if (constraint.kind !== "compare") return [compileTest(constraint, scope), false];
  const field = ownFieldOf(constraint.left, scope);
  const comparison = withoutSingleIn(constraint);
  if (comparison.operator === "in") return [compileTest(comparison, scope), field !== undefined];

  const left = traced(scope, (side) => compileLeftSide(comparison.left, side, comparison.right));
  const right = traced(scope, (side) => compileExpression(comparison.right, side));
  const { fixed, constant } = right.code;
  if (comparison.operator === "==" && !comparison.negated) {
    if (leading && field !== undefined && fixed) {
      const property = scope.context.property(field);
      plan.fixed.push({
        property,
        key: scalarKey(fixed.value),
        mayBeNumber: constant !== undefined,
      });
    }
    const [own, other] = left.reads.self ? [left, right] : [right, left];
    const joins = only(own.reads, "self") && only(other.reads, "outer");
    if (joins && plan.equalities.length < MAX_EQUALITIES) {
      plan.equalities.push({ own: own.code.run, outer: other.code.run });
    }
  }
  const test = asTest(compare(comparison, [left.code, right.code], scope), comparison.at);
  return [test, field !== undefined && fixed !== undefined];
}

/** Spreadsheets write `type in ($param)`, mostly with one value. */
function withoutSingleIn<Given extends Expression & { kind: "compare" }>(comparison: Given): Given {
  const { operator, right } = comparison;
  const [single, more] = operator === "in" && right.kind === "list" ? right.items : [];
  return single && !more ? { ...comparison, operator: "==", right: single } : comparison;
}

function traced(scope: Scope, compile: (scope: Scope) => Code): { code: Code; reads: Reads } {
  const reads = noReads();
  const code = compile(scope.child({ reads }));
  for (const kind of ["self", "outer", "volatile"] as const)
    scope.setting.reads[kind] ||= reads[kind];
  return { code, reads };
}

function only(reads: Reads, kind: "self" | "outer"): boolean {
  return reads[kind] && reads.self !== reads.outer && !reads.volatile;
}

/** The field that `age`, `$p.age` or `$p.getAge()` reads of the pattern's own fact. */
function ownFieldOf(expression: Expression, scope: Scope): string | undefined {
  const { methods } = scope.context;
  if (expression.kind === "name") {
    const { name } = expression;
    return scope.knows(name) || isConstantName(name, scope) ? undefined : name;
  }
  if (expression.kind !== "member" && expression.kind !== "call") return undefined;
  const { target, name } = expression;
  if (target && variableOf(target, scope) !== scope.setting.self) return undefined;
  if (expression.kind === "member") return name;
  const isMapped = methods.ofAnyClass(name) !== undefined || methods.ofClasses(name, 0).size > 0;
  const isGetter = expression.args.length === 0 && name !== "isEmpty" && !isMapped;
  return isGetter && target ? accessedField(name, "get", "is") : undefined;
}
