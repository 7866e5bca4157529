import { DrlError, type Place } from "../error";
import type { Expression, Pattern, QuerySyntax, RuleFile } from "../syntax/tree";
import type { Run } from "./code";
import { ConditionCompiler } from "./conditions";
import type { Context } from "./context";
import { compileExpression, metered } from "./expression";
import type { QueryPlan, Stage } from "./plan";
import { isOpenVariable } from "./positional";
import { Scope } from "./scope";

const MAX_NESTING = 30;
const MAX_PLANS = 5000;

/** The queries of a rule set. Each is compiled once for each choice of given and sought arguments. */
export class Queries {
  readonly plans = new Map<string, QueryPlan>();
  private readonly written = new Map<string, { syntax: QuerySyntax; file: RuleFile }[]>();
  private nesting = 0;

  constructor(private readonly context: Context) {}

  get names(): string[] {
    return [...this.written.keys()];
  }

  define(syntax: QuerySyntax): void {
    const { file } = this.context;
    const namesakes = this.written.get(syntax.name) ?? [];
    if (namesakes.some((other) => other.file.package === file.package)) {
      throw new DrlError(
        "invalid",
        `Duplicate query name "${syntax.name}". Rename one.`,
        syntax.at,
      );
    }
    this.written.set(syntax.name, [...namesakes, { syntax, file }]);
  }

  /** That of the calling package, else the only one of its name. */
  find(
    name: string,
    home?: string,
    at?: Place,
  ): { syntax: QuerySyntax; file: RuleFile } | undefined {
    const namesakes = this.written.get(name) ?? [];
    const own = namesakes.find(({ file }) => file.package === home);
    if (own || namesakes.length < 2) return own ?? namesakes[0];
    throw new DrlError("invalid", `Several packages have a query "${name}". Rename one.`, at);
  }

  plan({ syntax, file }: { syntax: QuerySyntax; file: RuleFile }, given: boolean[]): QueryPlan {
    const key = `${file.package} ${syntax.name} ${given.join()}`;
    let plan = this.plans.get(key);
    if (!plan) {
      if (this.nesting >= MAX_NESTING || this.plans.size >= MAX_PLANS) {
        throw new DrlError("limit", "The queries call each other too deeply.", syntax.at);
      }
      // It is listed before it is compiled, as it may call itself.
      plan = { stages: [], joins: [], calls: [], parameters: [], variables: [] };
      this.plans.set(key, plan);
      this.nesting++;
      try {
        Object.assign(
          plan,
          this.context.inFile(file, () => compileQuery(syntax, given, this.context)),
        );
      } catch (error) {
        plan.failure = error;
      }
      this.nesting--;
    }
    if (plan.failure) throw plan.failure;
    return plan;
  }
}

function compileQuery(syntax: QuerySyntax, given: boolean[], context: Context): QueryPlan {
  const scope = Scope.root(context, "condition", false);
  const parameters = syntax.parameters.map(({ name, at, type }, index) =>
    scope.bind(name, at, { type, isOpen: !given[index] }),
  );
  const conditions = new ConditionCompiler(context.file.defaults.dialect !== "mvel");
  const stages = conditions.all(syntax.when, scope);
  const variables = Array.from(scope.variables, ([name, { slot }]) => ({ name, slot }));
  return { stages, joins: conditions.joins, calls: conditions.calls, parameters, variables };
}

/** A pattern that names a query. Arguments that are variables without a value take its answers. */
export function compileQueryCall(
  call: Pattern,
  scope: Scope,
): (Stage & { kind: "query" }) | undefined {
  const { at, type: name } = call;
  const { queries, file, classes } = scope.context;
  const isClass = file.imports.has(name) || classes.known.has(name);
  const query = isClass && !call.asksOnce ? undefined : queries.find(name, file.package, at);
  if (!query && call.asksOnce) throw new DrlError("invalid", `There is no query ${name}.`, at);
  if (!query) return undefined;
  const { parameters } = query.syntax;
  const args: Expression[] = [...(call.positional ?? []), ...call.constraints];
  for (const { name, at, value } of call.bindings) {
    const index = parameters.findIndex((x) => value.kind === "name" && x.name === value.name);
    args[index < 0 ? parameters.length : index] = { kind: "name", at, name };
  }
  if (
    Object.keys(args).length !== parameters.length ||
    args.length !== parameters.length ||
    call.name ||
    call.source
  ) {
    const names = parameters.map((each) => each.name).join(", ");
    throw new DrlError("invalid", `Call this query as ${name}(${names}${names && ";"}).`, at);
  }
  const inputs = args.map((argument): Run | undefined => {
    if (isOpenVariable(argument, scope)) return undefined;
    return metered(scope, () => compileExpression(argument, scope).run);
  });
  const outputs = args.map((argument, index) => {
    if (inputs[index] || argument.kind !== "name") return undefined;
    return scope.bind(argument.name, argument.at, { type: parameters[index]?.type });
  });
  const plan = queries.plan(query, inputs.map(Boolean));
  return { kind: "query", at, plan, inputs, outputs, asksOnce: call.asksOnce === true };
}
