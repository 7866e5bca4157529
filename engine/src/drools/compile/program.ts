import { DrlError, type Place } from "../error";
import { defaultValue } from "../java/types";
import { asNumber } from "../java/value";
import type { Mappings } from "../mappings";
import { PatternIndex } from "../match/pattern-index";
import { MAX_ERRORS, parseFile } from "../syntax/parse";
import type { DeclaredType, RuleSyntax } from "../syntax/tree";
import { located, type Run } from "./code";
import { ConditionCompiler } from "./conditions";
import { Context, unmapped, type CompiledFunction, type JavaUse } from "./context";
import { callable } from "./depth";
import { compileExpression, compileTest, convert, metered } from "./expression";
import type { RulePlan } from "./plan";
import { Scope } from "./scope";
import { compileBlock } from "./statements";

/** Compiled rule text. It holds no state, so any number of sessions share it. */
export interface Program {
  rules: RulePlan[];
  /** The rules that may match before any fact does. */
  unprompted: RulePlan[];
  patterns: PatternIndex;
  /** The `@key` fields of declared types. */
  keys: Map<string, string[]>;
  /** The globals that rules use, each with the place of its first use. */
  globals: { name: string; type?: string; at: Place }[];
  /** The types that patterns look for in working memory, and those that actions insert. */
  matchedTypes: string[];
  insertedTypes: string[];
  uses: JavaUse[];
  /** With any error, the program is incomplete and must not run. */
  errors: DrlError[];
  warnings: DrlError[];
}

/** Compiles as much as it can, and never throws for what the text holds. */
export function compileProgram(text: string, mappings: Mappings): Program {
  const { file, errors } = parseFile(text);
  const context = new Context(file, mappings);
  const attempt = <Result>(compile: () => Result): Result[] => {
    try {
      return errors.length < MAX_ERRORS ? [compile()] : [];
    } catch (error) {
      if (!(error instanceof DrlError)) throw error;
      errors.push(error);
      return [];
    }
  };

  for (const syntax of file.functions) attempt(() => defineFunction(syntax, context));
  for (const type of context.types.values()) attempt(() => compileInitials(type, context));
  for (const defined of context.functions.values())
    attempt(() => compileFunction(defined, context));
  const names = new Set<string>();
  const rules = file.rules.flatMap((rule, order) =>
    attempt(() => {
      if (names.has(rule.name)) {
        throw new DrlError("invalid", `Duplicate rule name "${rule.name}". Rename one.`, rule.at);
      }
      names.add(rule.name);
      return compileRule(rule, order, context);
    }),
  );
  return describeProgram(rules, errors, context);
}

function describeProgram(rules: RulePlan[], errors: DrlError[], context: Context): Program {
  const uses = [...context.uses.values()];
  const lacking = uses.filter(({ mapped, needsMapping }) => needsMapping && !mapped);
  const keyed = [...context.types.values()].filter(({ fields }) => fields.some(({ key }) => key));
  return {
    rules,
    unprompted: rules.filter(({ stages }) => stages[0]?.kind !== "join"),
    patterns: new PatternIndex(rules),
    keys: new Map(
      keyed.map(({ name, fields }) => [name, fields.filter((x) => x.key).map((x) => x.name)]),
    ),
    globals: Array.from(context.usedGlobals, ([name, at]) => {
      return { name, at, type: context.globals.get(name)?.type };
    }),
    matchedTypes: [...new Set(rules.flatMap(({ joins }) => joins.map(({ type }) => type)))],
    insertedTypes: [...context.insertedTypes],
    uses,
    errors,
    warnings: [
      ...lacking.map(({ kind, name, at }) => unmapped(kind, name, at)),
      ...context.warnings,
    ],
  };
}

function defineFunction(syntax: CompiledFunction, context: Context): void {
  const signature = `${syntax.name}/${syntax.parameters.length}`;
  if (context.functions.has(signature)) {
    const reason = `Another function ${syntax.name} takes as many arguments. Rename one.`;
    throw new DrlError("invalid", reason, syntax.at);
  }
  context.functions.set(signature, syntax);
}

function compileFunction(defined: CompiledFunction, context: Context): void {
  const scope = Scope.root(context, "function", true).child({ returns: defined.type });
  for (const { name, type } of defined.parameters) scope.declareLocal(name, type);
  defined.run = callable(context, defined.at, () => compileBlock(defined.body, scope) as Run);
}

function compileInitials({ name, fields }: DeclaredType, context: Context): void {
  const scope = Scope.root(context, "function", false);
  const initials = fields.map(({ initial, type, at }): Run => {
    if (!initial) return () => defaultValue(type);
    const compile = (): Run => convert(compileExpression(initial, scope), type, at, scope).run;
    return callable(context, at, () => metered(scope, compile));
  });
  context.initials.set(name, initials);
}

function compileRule(rule: RuleSyntax, order: number, context: Context): RulePlan {
  const { salience, enabled, dialect, ...attributes } = {
    ...context.file.defaults,
    ...rule.attributes,
  };
  const java = dialect !== "mvel";
  const scope = Scope.root(context, "condition", false);
  const conditions = new ConditionCompiler(java);
  const stages = conditions.all(rule.when, scope);
  const frameSize = scope.setting.slots.count;

  const outside = scope.child({ part: "function" });
  const rank = salience && metered(outside, () => compileExpression(salience, outside).run);
  const actions = compileBlock(rule.then, scope.child({ part: "action", java }));
  return {
    ...attributes,
    name: rule.name,
    at: rule.at,
    order,
    stages,
    joins: conditions.joins,
    frameSize,
    salience: rank
      ? located(salience.at, (frame, runtime) => Math.trunc(asNumber(rank(frame, runtime))) || 0)
      : () => 0,
    enabled: enabled ? metered(outside, () => compileTest(enabled, outside)) : () => true,
    act: (frame, runtime) => {
      // A pattern inside a not, or in another branch of an or, has no fact here.
      for (const { slot, bind } of conditions.patterns)
        if (frame[slot] !== undefined) bind(frame, runtime);
      actions(frame, runtime);
    },
  };
}
