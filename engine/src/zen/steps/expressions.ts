import type { ExpressionOptions } from "../../expression/options";
import type { Value } from "../../expression/runtime/value";
import { SetupError, type LeafProblem } from "../../leaves/setup-error";
import { setMember, shallowCopy, type Members } from "../../roam/copy";
import { splitPath, type Path } from "../../roam/path";
import type { Scope } from "../scope";
import type { Source } from "../source";
import { insert, isMembers } from "../values/records";
import { sourceAt } from "./base";
import { hasNestedKeys, type Work } from "./step";

/** `$` gets a copy of a value's first two levels. */
function copied(value: Value, levels: number): Value {
  if (levels === 0 || !(isMembers(value) || Array.isArray(value))) return value;
  const copy = shallowCopy(value);
  for (const key of Object.keys(copy)) setMember(copy, key, copied(copy[key] as Value, levels - 1));
  return copy;
}

/** A Set's rows. Each reads the step's input, and the rows above it as `$.key`. */
export class Expressions implements Work {
  readonly reads: string[];
  readonly keys: string[];
  readonly changesInput: boolean;
  private readonly rows: { path: Path; source: Source }[] = [];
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
        problems.push(...error.problems);
      }
    });
    if (problems.length > 0) throw new SetupError(problems);
    this.reads = [...new Set(this.rows.flatMap(({ source }) => source.reads))];
    this.keys = written.map(({ key }) => key);
    this.changesInput = hasNestedKeys(this.keys);
    this.readsOwn = this.rows.some(({ source }) => source.readsOwn);
  }

  result(scope: Scope): Value {
    const result: Members = {};
    const hasOwn = this.readsOwn && isMembers(scope.input);
    for (const { path, source } of this.rows) {
      const value = source.evaluate(scope);
      if (hasOwn) {
        const copy = typeof value === "object" ? copied(value, 2) : value;
        insert((scope.own ??= {}) as Members, path, copy);
        if (scope.root) scope.root.$ = scope.own;
      }
      insert(result, path, value);
    }
    return result;
  }
}
