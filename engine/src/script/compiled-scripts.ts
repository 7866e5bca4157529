import type { QuickJSHandle } from "quickjs-emscripten-core";
import type { Snapshot } from "./snapshot";

/** Keeping one costs as much as compiling it this many times. */
const RUNS_BEFORE_KEEPING = 30;
const MOST_KEPT = 32;
const MOST_COUNTED = 1000;
/** QuickJS compiles this in well under the room that a snapshot leaves. */
const LONGEST_CODE = 4000;

/** A memory in which a script is compiled, and has never run. */
export interface CompiledScript {
  snapshot: Snapshot;
  main: QuickJSHandle;
}

/** Compiling a small script takes several times as long as running it, so busy ones are kept. */
export class CompiledScripts {
  private readonly kept = new Map<string, CompiledScript>();
  private readonly runs = new Map<string, number>();

  constructor(
    private readonly blank: Snapshot,
    private readonly compile: (code: string) => QuickJSHandle | undefined,
  ) {}

  /** Counts a run of the code, which is a function. It may overwrite the memory. */
  forRun(code: string): CompiledScript | undefined {
    const found = this.kept.get(code);
    if (found || code.length > LONGEST_CODE) return found;
    const runs = (this.runs.get(code) ?? 0) + 1;
    if (this.runs.size > MOST_COUNTED) this.runs.clear();
    this.runs.set(code, runs % RUNS_BEFORE_KEEPING);
    return runs === RUNS_BEFORE_KEEPING ? this.keep(code) : undefined;
  }

  private keep(code: string): CompiledScript | undefined {
    let main: QuickJSHandle | undefined;
    const snapshot = this.blank.after(() => (main = this.compile(code)));
    if (!main) return undefined;
    if (this.kept.size === MOST_KEPT) this.kept.delete(this.kept.keys().next().value!);
    this.kept.set(code, { snapshot, main });
    return { snapshot, main };
  }
}
