import { placed, type Place } from "../error";
import type { Heap } from "../java/heap";
import type { Fields, Value } from "../java/value";

/** The variables of one match, action or function call, by slot. */
export type Frame = Value[];

/** What compiled rules can reach. There is no way from here to anything of the host's. */
export interface Runtime {
  readonly heap: Heap;
  readonly globals: Fields;
  readonly now: number;
  /** The rule that is firing. */
  readonly ruleName: string;
  /** How deeply the running code is nested. */
  depth: number;
  print(line: string): void;
  /** JSON inside a fact names no type, so it takes the one that the rule text gives it. */
  insert(value: Value, logical: boolean, writtenType?: string): void;
  update(value: Value): void;
  remove(value: Value): void;
  setFocus(group: string): void;
  halt(): void;
}

export type Run<Result = Value> = (frame: Frame, runtime: Runtime) => Result;

/** A compiled expression. It is a tree of closures: no rule text ever becomes JavaScript source. */
export interface Code {
  run: Run;
  /** Its Java type, where the rule text tells it. */
  type?: string;
  /** Its value, if that is written in the rule. */
  fixed?: { value: null | boolean | number | string; text: string };
  /** The name of a constant without a mapping. It runs as an enum's text, but may be a number. */
  constant?: string;
}

/** Gives the errors of a run this place, unless a part of it gave them a closer one. */
export function located<Result>(at: Place, run: Run<Result>): Run<Result> {
  return (frame, runtime) => {
    try {
      return run(frame, runtime);
    } catch (error) {
      throw placed(error, at);
    }
  };
}

export function runAll(codes: readonly Code[], frame: Frame, runtime: Runtime): Value[] {
  return codes.map((code) => code.run(frame, runtime) ?? null);
}
