import { optimise } from "../../expression/optimise/optimise";
import { Copier } from "../../roam/copier";
import type { Path } from "../../roam/path";
import type { CodeWriter } from "../../tree/compile/function-writer";
import { sourceOf } from "../inline";
import { FAILED } from "../operations";
import { scopeOf } from "../scope";
import type { Source } from "../source";
import { forOwn, isMembers, overlaid } from "../values/records";
import { callOf } from "./base";
import { Flow } from "./flow";
import type { Plan, Row } from "./plan";
import type { StepSettings } from "./settings";
import type { Step } from "./step";

/** Room for the members that a step adds to a record. */
const ROOM = 4;

type Store = (key: string, old: string, next: string) => string;

/**
 * Writes a step into its rule's function, where each key has a place of its own and V8 can learn
 * the records that come by. It does what `Rows`, `Expressions` and `Flow` do, for an input that is
 * a record. In its code `f` is the scope.
 */
class StepWriter {
  private readonly failed: string;

  constructor(
    private readonly plan: Plan,
    private readonly code: CodeWriter,
  ) {
    this.failed = code.constant(FAILED);
  }

  private call(helper: unknown, ...args: string[]): string {
    return `${this.code.constant(helper)}(${args.join()})`;
  }

  /** Statements that put a source's value in `value`. */
  private value(source: Source): string {
    if (source.literal !== undefined) return `value=${this.code.constant(source.literal)};`;
    const compiled = this.code.constant(source.compiled);
    const written = optimise(source.compiled.unit, this.code, {
      finish: (w, known) => w.line(`value=${sourceOf(w, known)};`),
      general: `value=${compiled}.evaluateGenerally(f);`,
    });
    return written ?? `value=${compiled}.evaluateGenerally(f);`;
  }

  private insert(record: string, path: Path, value: string): string {
    const keys = path.map((key) => `[${this.code.constant(key)}]`);
    const holder = keys.slice(0, -1).reduce((above, key) => `(${above}${key}??={})`, record);
    return `${holder}${keys.at(-1)}=${value};`;
  }

  /** A column that is just a fact has been read. Any other is worked out when it is first needed. */
  private column(at: number, next: string): string {
    const source = this.plan.columns[at];
    if (!source) return "";
    if (source.form === "fact") return `f.own=column${at};`;
    const work = `value=${this.code.constant(source)}.evaluate(f);if(value===${this.failed})${next}`;
    return `if(column${at}===undefined){${work}column${at}=value}f.own=column${at};`;
  }

  private row({ tests, results }: Row): string {
    const { kind } = this.plan;
    const label = this.code.name("R");
    const next = `break ${label};`;
    const hasOwn = kind === "expressions" && results.some(({ source }) => source.readsOwn);
    const tested = tests.map(
      ({ column, source }) =>
        `${this.column(column, next)}${this.value(source)}if(value!==true)${next}`,
    );
    const filled = results.map(({ path, source }) => {
      const mayFail = kind !== "expressions" && source.literal === undefined;
      const copy = `const copy=${this.call(forOwn, "value")};`;
      const own = hasOwn ? `{${copy}${this.insert("(f.own??={})", path, "copy")}}` : "";
      const unlessFailed = mayFail ? `if(value===${this.failed})${next}` : "";
      return `${this.value(source)}${unlessFailed}${own}${this.insert("hit", path, "value")}`;
    });
    const end = kind === "collect" ? "result.push(hit)" : "result=hit;break rows";
    return `${label}:{${tested.join("")}const hit={};${filled.join("")}${end}}`;
  }

  /** Statements that leave the step's result in `result`. */
  result(): string {
    const { kind, columns, rows } = this.plan;
    const read = columns.map((source, at) =>
      source?.form === "fact"
        ? `${this.value(source)}const column${at}=value;`
        : `let column${at};`,
    );
    const start = `let value,result=${kind === "collect" ? "[]" : "null"};`;
    return `${start}${read.join("")}rows:{${rows.map((row) => this.row(row)).join("")}}`;
  }

  /**
   * Statements that lay the record `above`, which has just these paths, over `below`. `store` gives
   * those for one key, from the names of its old value and its next.
   */
  private overlay(paths: Path[], below: string, above: string, store: Store): string {
    const { code } = this;
    const statements = [...new Set(paths.map(([key]) => key))].map((name) => {
      const [key, old, next] = [code.constant(name), code.name("v"), code.name("v")];
      const inner = paths.filter((path) => path[0] === name && path.length > 1);
      const merge =
        inner.length === 0
          ? `if(${old}!=null&&${next}!==null)${next}=${this.call(overlaid, old, next)};`
          : `if(${this.call(isMembers, old)}){${this.overRecord(inner, old, next)}}`;
      const work = `const ${old}=${below}[${key}];${merge}${store(key, old, next)}`;
      return `let ${next}=${above}[${key}];if(${next}!==undefined){${work}}`;
    });
    return statements.join("");
  }

  /** The record is copied at its first change. */
  private overRecord(paths: Path[], record: string, above: string): string {
    const copy = this.code.name("v");
    const copied = `${copy}??=${this.code.constant(new Copier(ROOM))}.copy(${record})`;
    const store: Store = (key, old, next) =>
      `if(${next}===null){if(${old}!==undefined)delete(${copied})[${key}]}` +
      `else if(${next}!==${old})(${copied})[${key}]=${next};`;
    const inner = paths.map((path) => path.slice(1));
    return `let ${copy};${this.overlay(inner, record, above, store)}${above}=${copy}??${record}`;
  }

  /** Statements that lay the result over `below`, and put what comes out in the facts. */
  overFacts(below: string): string {
    const paths = this.plan.rows.flatMap(({ results }) => results.map(({ path }) => path));
    const store: Store = (key, _, next) =>
      `${next}=flow.shown(${key},${next});` +
      `if(${next}===null)delete flow.facts[${key}];else flow.facts[${key}]=${next};`;
    return `if(result){${this.overlay(paths, below, "result", store)}}`;
  }
}

/** Gives source for the step's answer. */
export function writeStep(
  step: Step,
  settings: StepSettings,
  plan: Plan,
  code: CodeWriter,
): string {
  const general = callOf(step, code, undefined);
  const writer = new StepWriter(plan, code);
  const constant = (value: unknown): string => code.constant(value);
  const { from, keep, passThrough, outputPath } = settings;
  const isAtTop = !outputPath && plan.kind !== "collect";
  let finish = `${constant(step)}.finish(flow,input,result)`;
  if (isAtTop && passThrough && !from) {
    finish = `${writer.overFacts("input")}flow.note(${constant(settings)})`;
  } else if (isAtTop && !passThrough) {
    const kept = `flow.note(${constant(settings)}${keep ? ",result" : ""});`;
    finish = `${kept}flow.clear();${writer.overFacts(constant({}))}`;
  }
  const begin = `const run=${code.run},flow=${constant(Flow)}.of(run);run.disown();`;
  const input = `const input=flow.inputOf(${constant(settings)},${constant(new Copier(0))});`;
  const work = `const f=${constant(scopeOf)}(input,flow);${writer.result()}${finish}`;
  const budget = `run.budget?.spend(${plan.rows.length / 4});`;
  code.line(
    `{${begin}${input}${budget}if(!${constant(isMembers)}(input))${general};else{${work}}}`,
  );
  return "true";
}
