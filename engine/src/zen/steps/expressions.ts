import { ExpressionError } from "../../expression/error";
import type { ExpressionOptions } from "../../expression/options";
import type { Value } from "../../expression/runtime/value";
import { SetupError, type LeafProblem } from "../../leaves/setup-error";
import type { Members } from "../../roam/copy";
import { splitPath } from "../../roam/path";
import type { Scope } from "../scope";
import { forOwn, insert, isMembers } from "../values/records";
import { sourceAt } from "./base";
import { planOf, setsInside, type Plan, type Result } from "./plan";
import type { Work } from "./step";

/** A failure names its row, since every row has a line 1. */
function valueOf({ path, source }: Result, scope: Scope): Value {
  try {
    return source.evaluate(scope);
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    const { kind, reason, hint, cause } = error;
    throw new ExpressionError(kind, `${path.join(".")}: ${reason}`, error, { hint, cause });
  }
}

/** A Set's rows. Each reads the step's input, and the rows above it as `$.key`. */
export class Expressions implements Work {
  readonly reads: string[];
  readonly keys: string[];
  readonly changesInput: boolean;
  readonly plan: Plan | undefined;
  private readonly rows: Result[] = [];
  private readonly readsOwn: boolean;

  constructor(
    written: readonly { key: string; zen?: string | null }[],
    options: ExpressionOptions,
  ) {
    const problems: LeafProblem[] = [];
    written.forEach(({ key, zen }, at) => {
      const place = { field: "assignments", row: at + 1 };
      if (!key || !zen) {
        const message = key ? `Give "${key}" an expression in ZEN.` : "Name the fact to set.";
        return problems.push({ message, ...place });
      }
      try {
        this.rows.push({ path: splitPath(key), source: sourceAt(place, zen, "value", options) });
      } catch (error) {
        if (!(error instanceof SetupError)) throw error;
        problems.push(...error.problems.map((it) => ({ ...it, message: `${key}: ${it.message}` })));
      }
    });
    if (problems.length > 0) throw new SetupError(problems);
    this.reads = [...new Set(this.rows.flatMap(({ source }) => source.reads))];
    this.keys = written.map(({ key }) => key);
    this.changesInput = setsInside(this.rows);
    this.readsOwn = this.rows.some(({ source }) => source.readsOwn);
    this.plan = planOf([], [{ tests: [], results: this.rows }], "expressions");
  }

  result(scope: Scope): Value {
    const result: Members = {};
    const hasOwn = this.readsOwn && isMembers(scope.input);
    for (const row of this.rows) {
      const { path } = row;
      const value = valueOf(row, scope);
      if (hasOwn) {
        insert((scope.own ??= {}) as Members, path, forOwn(value));
        if (scope.root) scope.root.$ = scope.own;
      }
      insert(result, path, value);
    }
    return result;
  }
}
