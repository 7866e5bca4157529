import type { ZodType } from "zod";
import type { Budget } from "../budget";
import type { ExpressionOptions } from "../expression/options";
import type { JsonObject } from "../json";
import type { Facts } from "../roam/facts";
import type { Roam } from "../roam/roam";
import type { Allowance } from "../script/limits";
import type { ScriptHost } from "../script/script-host";
import type { CodeWriter } from "../tree/compile/function-writer";
import type { Answer, LeafKind, State } from "../tree/model";
import type { TraceStep } from "../tree/trace";
import type { LeafProblem } from "./setup-error";

/** One rule's run, as a built-in leaf sees it. */
export interface LeafRun extends Facts {
  readonly ts: number;
  /** What the whole request may use, if that is limited. */
  readonly budget: Budget | undefined;
  /** The facts behind the interface that applications get. */
  roam(step?: TraceStep): Roam;
  /** Adds a line to the run's `logs`. */
  log(line: string): void;
  /** Runs another rule on these same facts. A promise comes only if `mayWait` is true. */
  call(rule: number, step: TraceStep | undefined, mayWait: boolean): Answer | Promise<Answer>;
  /** Runs another rule on a copy of these facts, and gives its result or a promise of it. */
  callAside(rule: number, step: TraceStep | undefined, mayWait: boolean, left: Allowance): unknown;
  /** A constant or a list of the version that runs; undefined if it has none of that key. */
  shared(key: string): unknown;
  /** What is left to scripts, in a run that a script called. */
  readonly allowance: Allowance | undefined;
}

/** What the engine hands to a leaf's set-up. */
export interface LeafSetting {
  kind: LeafKind;
  /** The host's functions, modules, switches and limits, to pass on to the expression compiler. */
  expressions: ExpressionOptions;
  scripts: ScriptHost;
}

/** A leaf with its fields checked and compiled. Every run shares it, so it keeps no state. */
export interface PreparedLeaf {
  /** `step` is there only while explaining: pass it to reads and writes, and add `detail`. */
  run(run: LeafRun, step: TraceStep | undefined, mayWait: boolean): unknown;
  /** Source that does what `run` does and gives a boolean. `step` is source too. */
  inline?(code: CodeWriter, step: string | undefined): string | undefined;
  /** The size of that source, where a short condition is 1. */
  weight?: number;
  /** Dotted paths of the facts that it reads and sets, as far as they are known. */
  reads?: readonly string[];
  writes?: readonly string[];
  /** The rules that it is known to call. */
  calls?: readonly number[];
  /** The rules that it calls if it so decides, so that neither a loop nor a gap is an error yet. */
  mayCall?: readonly number[];
  /** For a constant or a list: its value, or its rows as records. */
  provide?(): unknown;
  warnings?: readonly LeafProblem[];
  /** True if `run` may return a promise. */
  mayWait?: boolean;
  /** Loads what `run` needs. `engine.run` and `engine.ready` wait for it; checks never call it. */
  warmUp?(): Promise<void>;
  /** Replaces the engine's error handler for this leaf, unless it returns nothing. */
  onError?(error: unknown, run: LeafRun): State | undefined;
}

/** A class of leaves. Built-in ones are written in this form; `defineLeaf` makes the others. */
export interface LeafClass<Fields = unknown> {
  name: string;
  label?: string;
  description?: string;
  /** The first is the usual one. */
  kinds: readonly [LeafKind, ...LeafKind[]];
  fields?: ZodType<Fields>;
  /** Runs once for each node at load. Throw a `SetupError` to place several problems. */
  prepare(fields: Fields, setting: LeafSetting): PreparedLeaf;
  /** What stands in for `fields` and `prepare` in a node that is a step of a GoRules model. */
  asStep?(): Pick<LeafClass, "fields" | "prepare"> | undefined;
  /** For a class that calls rules. It takes stored fields, which need not be valid. */
  calling?: {
    /** The id in each call; undefined for one that is worked out while it runs. */
    ids(fields: JsonObject): (number | undefined)[];
    redirect(fields: JsonObject, newId: (id: number) => number): JsonObject;
  };
}
