import type { QuickJSHandle, VmCallResult } from "quickjs-emscripten-core";
import { messageOf } from "../tree/fault";
import { withSecond } from "./binary-json";
import { CompiledScripts } from "./compiled-scripts";
import { PRELUDE, SCRIPT_FILE } from "./prelude";
import { loadQuickJs, type QuickJs } from "./quickjs";
import type { Attempt, Ending, ScriptJob } from "./sandbox";
import { Snapshot } from "./snapshot";

/** Lets QuickJS stop a script first, since it can tell the line. */
const GRACE_MS = 25;

interface Progress {
  logs: string[];
  logLeft: number;
  deadline: number;
  /** Once this is set, nothing that the script still does counts. */
  stop?: Ending;
}

type Steps = Record<"begin" | "finish" | "describe", QuickJSHandle>;

/**
 * Runs scripts on this thread, each from a snapshot in which none has run. No handle is ever disposed: those made
 * before the snapshot must last, and the later ones vanish when it is put back.
 */
export class Machine {
  private readonly steps: Steps;
  private readonly blank: Snapshot;
  private readonly compiled: CompiledScripts;
  private progress: Progress = { logs: [], logLeft: 0, deadline: Infinity };

  static async load(memoryMb: number): Promise<Machine> {
    return new Machine(await loadQuickJs(memoryMb));
  }

  private constructor(private readonly quickjs: QuickJs) {
    const { context, memory } = quickjs;
    const log = context.newFunction("log", (line) => this.log(this.textOf(line)));
    const call = context.newFunction("call", (rule) =>
      this.halt({ kind: "call", rule: this.textOf(rule) }),
    );
    const prelude = context.evalCode(PRELUDE, "floe", { type: "global" }).unwrap();
    const made = context.callFunction(prelude, context.undefined, log, call).unwrap();
    const step = (name: keyof Steps): QuickJSHandle => context.getProp(made, name);
    this.steps = { begin: step("begin"), finish: step("finish"), describe: step("describe") };
    context.runtime.setInterruptHandler(() => this.mustStop());
    quickjs.meter.check = () => this.cutOffIfLate();
    this.blank = new Snapshot(memory);
    this.compiled = new CompiledScripts(this.blank, (code) => {
      const made = this.evaluate(code);
      return made.error ? undefined : made.value;
    });
  }

  run(job: ScriptJob): Attempt {
    const startedAt = performance.now();
    const logs: string[] = [];
    this.progress = { logs, logLeft: job.logSize, deadline: startedAt + job.timeMs };
    let ending: Ending = { kind: "limit", limit: "timeMs" };
    this.quickjs.keepingStack(() => {
      try {
        ending = this.execute(job);
      } catch (error) {
        ending = endingOfCrash(error);
      }
    });
    this.noteFullMemory();
    this.quickjs.status.isFull = false;
    return { ending: this.progress.stop ?? ending, logs, ms: performance.now() - startedAt };
  }

  private execute(job: ScriptJob): Ending {
    const { context } = this.quickjs;
    const { code, isFunction, facts, outputSize, logSize, seed, ts, names, answers } = job;
    const compiled = isFunction ? this.compiled.forRun(code) : undefined;
    (compiled?.snapshot ?? this.blank).restore();
    const bytes = withSecond(facts, [logSize, seed, ts, names, answers.map(flatAnswer)]);
    const buffer = context.newArrayBuffer(bytes);
    if (this.quickjs.status.isFull) return { kind: "limit", limit: "memoryMb" };
    const given = context.decodeBinaryJSON(buffer);
    const thrown =
      context.callFunction(this.steps.begin, context.undefined, given).error ??
      this.errorOfRunning(job, compiled?.main) ??
      (context.runtime.hasPendingJob() ? context.runtime.executePendingJobs().error : undefined);
    if (thrown) return this.failed(thrown);

    const finished = context.callFunction(this.steps.finish, context.undefined);
    if (finished.error) return this.failed(finished.error, "Its output is not JSON. ");
    if (context.typeof(finished.value) !== "string") return { kind: "done" };
    const output = context.getString(finished.value);
    if (output.length > outputSize) return { kind: "limit", limit: "outputSize" };
    return { kind: "done", output };
  }

  private errorOfRunning(job: ScriptJob, main?: QuickJSHandle): QuickJSHandle | undefined {
    const { context } = this.quickjs;
    if (main) return context.callFunction(main, context.undefined).error;
    const made = this.evaluate(job.code);
    return made.error || !job.isFunction ? made.error : this.errorOfRunning(job, made.value);
  }

  private evaluate(code: string): VmCallResult<QuickJSHandle> {
    return this.quickjs.context.evalCode(code, SCRIPT_FILE, { type: "global" });
  }

  private failed(thrown: QuickJSHandle, prefix = ""): Ending {
    const { context } = this.quickjs;
    this.noteFullMemory();
    const { stop } = this.progress;
    if (stop?.kind === "call") return stop;
    const described = context.callFunction(this.steps.describe, context.undefined, thrown);
    const text = described.error ? "0 The script failed." : this.textOf(described.value);
    const [line, message] = [parseInt(text) || undefined, text.slice(text.indexOf(" ") + 1)];
    if (stop?.kind === "limit") stop.line = line;
    const limit = LIMIT_ERRORS.get(message);
    return limit
      ? { kind: "limit", limit, line }
      : { kind: "error", message: prefix + message, line };
  }

  private textOf(json: QuickJSHandle): string {
    return String(JSON.parse(this.quickjs.context.getString(json)));
  }

  private log(line: string): void {
    const { progress } = this;
    progress.logLeft -= line.length + 1;
    if (progress.stop || progress.logLeft < 0) this.halt({ kind: "limit", limit: "logSize" });
    progress.logs.push(line);
  }

  /** A script may catch this error, but the next check stops it for good. */
  private halt(ending: Ending): never {
    this.progress.stop ??= ending;
    throw new Error("stopped");
  }

  private mustStop(): boolean {
    const { progress } = this;
    this.noteFullMemory();
    if (performance.now() > progress.deadline) progress.stop ??= { kind: "limit", limit: "timeMs" };
    return progress.stop !== undefined;
  }

  private cutOffIfLate(): void {
    if (performance.now() > this.progress.deadline + GRACE_MS)
      this.halt({ kind: "limit", limit: "timeMs" });
  }

  private noteFullMemory(): void {
    if (this.quickjs.status.isFull) this.progress.stop ??= { kind: "limit", limit: "memoryMb" };
  }
}

function flatAnswer([rule, answer]: ScriptJob["answers"][number]): unknown[] {
  return "error" in answer ? [rule, false, answer.error] : [rule, true, answer.result];
}

const LIMIT_ERRORS = new Map<string, "memoryMb" | "stack">([
  ["InternalError: out of memory", "memoryMb"],
  ["InternalError: string too long", "memoryMb"],
  ["InternalError: stack overflow", "stack"],
  ["SyntaxError: stack overflow", "stack"],
]);

/** Some of QuickJS's own recursions, such as JSON.parse, use up the host's stack. */
function endingOfCrash(error: unknown): Ending {
  const message = messageOf(error);
  if (message.includes("call stack")) return { kind: "limit", limit: "stack" };
  return { kind: "error", message: `The script crashed its sandbox: ${message}` };
}
