import type { Value } from "../../expression/runtime/value";
import { isObject, type Json } from "../../json";
import { firstOfPair } from "../../script/binary-json";
import type { ScriptReading } from "../../script/read-script";
import type { ScriptHost } from "../../script/script-host";
import { ScriptRun } from "../../script/script-run";
import { whenDone, type Soon } from "../../soon";
import { Fault } from "../../tree/fault";
import type { TraceStep } from "../../tree/trace";
import { readNodes, type Scope } from "../scope";
import { toDecimal, toDouble, type Num } from "../values/numbers";
import { fromDouble } from "../values/powers";
import { isMembers, toJson } from "../values/records";
import type { Occasion } from "./base";
import type { Work } from "./step";

export interface WrittenFunction {
  /** A script that declares `handler`. */
  source: string;
  /** It was a module. ZEN then takes its result member by member, and not as JSON. */
  isModule?: boolean;
  /** The sources that `require` finds, by name. */
  libraries?: Record<string, string>;
}

const REQUIRE = `
  const require = (name) => {
    if (!Object.hasOwn($libraries, name)) throw new Error("There is no library " + name);
    const module = { exports: {} };
    new Function("module", "exports", $libraries[name])(module, module.exports);
    return module.exports;
  };`;

const CALL_MODULE = `
  const members = (value) => {
    if (typeof value === "function") return value.prototype ? "[Constructor]" : "[Function]";
    if (typeof value === "bigint") return Number(value);
    if (value instanceof Promise || (typeof value === "number" && !isFinite(value))) {
      throw new Error("Its result holds " + value);
    }
    if (typeof value !== "object" || value === null) return value ?? null;
    if (Array.isArray(value)) return Array.from(value, members);
    return Object.fromEntries(Object.entries(value).map(([key, it]) => [key, members(it)]));
  };
  (async () => (output = { json: JSON.stringify(members(await main($input, 5))) }))().catch(
    (error) => (output = { error: String(error), stack: String(error?.stack) }),
  );`;

const CALL_SCRIPT = `
  const offered = (name) => (Object.hasOwn($libraries, name) ? require(name) : undefined);
  const dayjs = offered("dayjs");
  const helpers = { dayjs, moment: dayjs, Big: offered("big.js"), env: {} };
  output = { json: JSON.stringify(main($input, helpers)) };`;

/** ZEN's own way, which for a long number is not always the nearest double. */
function asHandedOver(number: Num): number {
  const { units, scale } = toDecimal(number);
  if (scale === 0) return toDouble(number);
  const unit = 10n ** BigInt(scale);
  const size = units < 0n ? -units : units;
  const near = Number(size / unit) + Number(size % unit) / Number(unit);
  return (Math.sign(Number(units)) * Math.round(near * Number(unit))) / Number(unit);
}

/** A function node: JavaScript in the engine's sandbox. */
export class Handler implements Work {
  readonly reads = [];
  readonly keys = [];
  readonly mayWait = true;
  private readonly script: ScriptReading;

  constructor(
    private readonly written: WrittenFunction,
    private readonly host: ScriptHost,
  ) {
    const { source, isModule } = written;
    // The source comes first, so that its lines keep their numbers, and sees none of our names.
    const own = `(require)=>{${isModule ? '"use strict";' : ""}${source}\n;return handler}`;
    const call = `${REQUIRE} const main = load(require); ${isModule ? CALL_MODULE : CALL_SCRIPT}`;
    this.script = {
      code: `()=>{const __load=${own};((load)=>{${call}})(__load)}`,
      isFunction: true,
      names: ["$input", "$libraries"],
      reads: [],
      calls: [],
      warnings: [],
    };
  }

  result(scope: Scope, { run, trace, mayWait }: Occasion): Soon<Value> {
    const { source, isModule, libraries = {} } = this.written;
    const json = (value: Value): unknown => toJson(value, isModule ? asHandedOver : toDouble);
    const given = json(scope.input);
    const $nodes = source.includes("$nodes") ? json(readNodes(scope)) : {};
    const facts = firstOfPair({
      input: isMembers(given) ? { ...given, $nodes } : given,
      libraries,
    });
    const running = new ScriptRun(this.script, facts, this.host, run, trace, mayWait);
    return whenDone(running.toEnd(), (text) => this.resultIn(JSON.parse(text ?? "null"), trace));
  }

  private resultIn(ending: Json, trace: TraceStep | undefined): Value {
    const { json, error = "It gave no result.", stack } = isObject(ending) ? ending : {};
    if (typeof json !== "string") {
      const line = Number(/\bscript:(\d+)/.exec(String(stack))?.[1]);
      if (trace && line) trace.detail = { line };
      throw new Fault("script_failed", `${line ? `At line ${line}: ` : ""}${String(error)}`);
    }
    return JSON.parse(json, (key, value: Value) => {
      if (key === "$nodes") return undefined;
      const isDouble = this.written.isModule && typeof value === "number";
      const exact = isDouble ? fromDouble(value) : value;
      if (exact !== undefined) return exact;
      throw new Fault("script_failed", `Its result holds ${String(value)}, which is too large.`);
    });
  }
}
