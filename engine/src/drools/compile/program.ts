import type { FormulaOptions } from "../../formula/formula";
import { DrlError, type Place } from "../error";
import type { Classes } from "../java/classes";
import { defaultValue, isLogger } from "../java/types";
import type { Mappings } from "../mappings";
import { PatternIndex } from "../match/pattern-index";
import { parseFiles, type DrlFile } from "../syntax/files";
import { MAX_ERRORS } from "../syntax/parse";
import type { RuleFile, RuleSyntax, Variable } from "../syntax/tree";
import { declareType, describeClass, type Attempt } from "./classes";
import type { Run } from "./code";
import { Context, type CompiledFunction } from "./context";
import { callable } from "./depth";
import { CHANNELS } from "./engine-calls";
import { compileExpression, convert, metered } from "./expression";
import type { RulePlan } from "./plan";
import type { Queries } from "./queries";
import { compileRule, inheritedConditions } from "./rules";
import { Scope } from "./scope";
import { compileBlock } from "./statements";
import type { JavaUse } from "./uses";

/** Compiled rule text. It holds no state, so any number of sessions share it. */
export interface Program {
  rules: RulePlan[];
  /** The rules that may match before any fact does. */
  unprompted: RulePlan[];
  patterns: PatternIndex;
  classes: Classes;
  /** The types whose facts need no `update` after a change. */
  selfUpdating: string[];
  /** Absent if there are none, as it holds on to all that compiling needs. */
  queries?: Queries;
  /** The globals that rules use, each with the place of its first use. */
  globals: { name: string; type?: string; at: Place; mayLack: boolean }[];
  /** The types that patterns look for, with their subtypes, and those that actions insert. */
  matchedTypes: string[];
  insertedTypes: string[];
  uses: JavaUse[];
  /** With any error, the program is incomplete and must not run. */
  errors: DrlError[];
  warnings: DrlError[];
}

/** Compiles as much as it can, and never throws for what the text or the descriptions hold. */
export function compileProgram(
  source: string | readonly DrlFile[],
  mappings: Mappings,
  formulas: FormulaOptions = {},
): Program {
  const { files, errors } = parseFiles(source);
  const context = new Context(files[0], mappings, formulas);
  const attempt: Attempt = (compile) => {
    try {
      if (errors.length < MAX_ERRORS) compile();
    } catch (error) {
      if (!(error instanceof DrlError)) throw error;
      if (!errors.some(({ message }) => message === error.message)) errors.push(error);
    }
  };
  const each = <Item>(
    items: (file: RuleFile) => Item[],
    compile: (item: Item) => unknown,
  ): void => {
    for (const file of files) {
      for (const item of items(file)) attempt(() => context.inFile(file, () => compile(item)));
    }
  };

  describeAll(context, attempt);
  const types = files.flatMap((file) => file.types);
  const named = new Map<string, RuleSyntax>();
  const keyOf = (name: string): string => `${context.file.package} ${name}`;
  each(
    (file) => file.types,
    (type) => declareType(type, types, context),
  );
  each(
    (file) => file.globals,
    (global) => defineGlobal(global, context),
  );
  each(
    (file) => file.functions,
    (syntax) => defineFunction(syntax, context),
  );
  each(
    (file) => file.queries,
    (syntax) => context.queries.define(syntax),
  );
  each(
    (file) => file.rules,
    (rule) => named.has(keyOf(rule.name)) || named.set(keyOf(rule.name), rule),
  );

  each(
    (file) => file.types.flatMap(({ fields }) => fields),
    (field) => compileInitial(field, context),
  );
  each(
    (file) => file.functions,
    (syntax) => compileFunction(syntax, context),
  );
  each(
    (file) => file.queries,
    (syntax) =>
      context.queries.plan(
        { syntax, file: context.file },
        syntax.parameters.map(() => true),
      ),
  );
  const rules: RulePlan[] = [];
  each(
    (file) => file.rules,
    (rule) => {
      if (named.get(keyOf(rule.name)) !== rule) {
        throw new DrlError("invalid", `Duplicate rule name "${rule.name}". Rename one.`, rule.at);
      }
      const inherited = inheritedConditions(rule, (name) => named.get(keyOf(name)));
      for (const { when, then } of rule.parts) {
        rules.push(compileRule(rule, [[...inherited, ...when], then], rules.length, context));
      }
    },
  );
  return describeProgram(rules, errors, context);
}

function describeAll(context: Context, attempt: Attempt): void {
  const { classes = {}, methods = {} } = context.mappings;
  for (const [key, method] of Object.entries(methods)) {
    attempt(() => context.methods.define(key, method));
  }
  for (const [name, description] of Object.entries(classes)) {
    describeClass(name, description, context, attempt);
    for (const [key, method] of Object.entries(description.methods ?? {})) {
      attempt(() => context.methods.define(key, method, name));
    }
  }
}

function describeProgram(rules: RulePlan[], errors: DrlError[], context: Context): Program {
  const { classes, queries, uses } = context;
  const joins = [...rules, ...queries.plans.values()].flatMap((plan) => plan.joins);
  const matched = [...new Set(joins.map(({ type }) => type))];
  return {
    rules,
    unprompted: rules.filter(({ stages }) => stages[0]?.kind !== "join"),
    patterns: new PatternIndex(rules),
    classes,
    selfUpdating: context.selfUpdating.flatMap((type) => classes.family(type)),
    queries: queries.plans.size > 0 ? queries : undefined,
    globals: Array.from(context.usedGlobals, ([name, at]) => {
      const global = context.globals.get(name);
      const type = global ? global.type : name === CHANNELS ? "Map" : undefined;
      // A service is nothing but its methods.
      const mayLack = !global || isLogger(type) || !!context.description(type ?? "")?.methods;
      return { name, at, type, mayLack };
    }),
    matchedTypes: [...new Set([...matched, ...matched.flatMap((type) => classes.family(type))])],
    insertedTypes: [...context.insertedTypes],
    uses: uses.all,
    errors,
    warnings: [...uses.lacks(), ...context.warnings, ...uses.guesses()],
  };
}

function defineGlobal(global: Variable, { globals }: Context): void {
  const earlier = globals.get(global.name);
  if (earlier && earlier.at.file !== global.at.file && earlier.type !== global.type) {
    const reason = `In ${earlier.at.file}, the global ${global.name} is a ${earlier.type}. Give both the same type, or rename one.`;
    throw new DrlError("invalid", reason, global.at);
  }
  globals.set(global.name, global);
}

function defineFunction(syntax: CompiledFunction, context: Context): void {
  const signature = `${context.file.package} ${syntax.name}/${syntax.parameters.length}`;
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

function compileInitial(
  field: RuleFile["types"][number]["fields"][number],
  context: Context,
): void {
  const { initial, type, at } = field;
  if (!initial) return void context.initials.set(field, () => defaultValue(type));
  const scope = Scope.root(context, "function", false);
  const compile = (): Run => convert(compileExpression(initial, scope), type, at, scope).run;
  context.initials.set(
    field,
    callable(context, at, () => metered(scope, compile)),
  );
}
