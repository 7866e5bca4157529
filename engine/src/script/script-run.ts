import type { LeafRun } from "../leaves/leaf";
import { whenDone, type Soon } from "../soon";
import { Fault, messageOf } from "../tree/fault";
import { Failure } from "../tree/run/failure";
import type { TraceStep } from "../tree/trace";
import { toJson } from "./binary-json";
import { LIMIT_WORDS, type Allowance, type Limit } from "./limits";
import type { ScriptReading } from "./read-script";
import { readRuleId } from "./rule-id";
import type { Attempt, CallAnswer, Ending, ScriptJob } from "./sandbox";
import type { ScriptHost } from "./script-host";

/** The script's output as JSON, if it set one. */
type Output = string | undefined;

const STACK_WORDS =
  "passed its call depth limit: its stack is full. Look for a function that calls itself.";

/** One script's run: attempts in the sandbox, and between them the rules that it calls. */
export class ScriptRun {
  private readonly allowance: Allowance;
  private readonly answers: [string, CallAnswer][] = [];
  private readonly job: ScriptJob;
  /** What earlier attempts logged, and each later one repeats. */
  private readonly logged = { lines: 0, size: 0 };

  constructor(
    { code, isFunction, names }: ScriptReading,
    facts: Uint8Array,
    private readonly host: ScriptHost,
    private readonly run: LeafRun,
    private readonly step: TraceStep | undefined,
    private readonly mayWait: boolean,
  ) {
    const { timeMs, logSize, outputSize } = host.limits;
    const seed = Math.floor(Math.random() * 2 ** 32);
    this.allowance = run.allowance ?? { depth: 0, left: { timeMs, logSize } };
    const { answers } = this;
    this.job = {
      code,
      isFunction,
      names,
      facts,
      timeMs,
      logSize,
      outputSize,
      seed,
      ts: run.ts,
      answers,
    };
  }

  toEnd(): Soon<Output> {
    for (;;) {
      const next = whenDone(this.attempt(), (attempt) => this.follow(attempt));
      if (next instanceof Promise) return next.then((end) => (end ? end.output : this.toEnd()));
      if (next) return next.output;
    }
  }

  private attempt(): Soon<Attempt> {
    const { timeMs, logSize } = this.allowance.left;
    this.run.budget?.spend(this.job.facts.length / 16);
    if (timeMs <= 0) throw this.overLimit("timeMs");
    // One object serves every attempt, since spreading it costs as much as a small script does.
    this.job.timeMs = timeMs;
    this.job.logSize = logSize + this.logged.size;
    return this.host.sandbox.run(this.job);
  }

  /** Gives nothing if the script needs another attempt. */
  private follow({ ending, logs, ms }: Attempt): Soon<{ output?: string } | undefined> {
    const { left } = this.allowance;
    left.timeMs -= ms;
    if (ending.kind === "done") this.run.budget?.spend((ending.output?.length ?? 0) / 16);
    for (const line of logs.slice(this.logged.lines)) {
      this.run.log(line);
      this.logged.lines++;
      this.logged.size += line.length + 1;
      left.logSize -= line.length + 1;
    }
    if (ending.kind === "done") return ending;
    if (ending.kind !== "call") throw this.faultOf(ending);
    return whenDone(this.call(ending.rule), (answer) => {
      this.answers.push([ending.rule, answer]);
      return undefined;
    });
  }

  private call(written: string): Soon<CallAnswer> {
    const { depth, left } = this.allowance;
    const named = readRuleId(written);
    if (!named) return { error: `"${written}" is not a rule's id. Write it as 2 or "1-2".` };
    const { app = named.app } = this.host;
    if (named.app !== undefined && named.app !== app) {
      return { error: `Rule ${written} is in another app. A script can call only its own app's.` };
    }
    if (depth >= this.host.limits.callDepth) throw this.overLimit("callDepth");

    const answered = (result: unknown): CallAnswer => ({ result: toJson(result ?? null) });
    const failed = (error: unknown): CallAnswer => refusalOf(named.rule, error);
    try {
      const allowance = { depth: depth + 1, left };
      const result = this.run.callAside(named.rule, this.step, this.mayWait, allowance);
      return result instanceof Promise ? result.then(answered).catch(failed) : answered(result);
    } catch (error) {
      return failed(error);
    }
  }

  private faultOf(ending: Exclude<Ending, { kind: "done" | "call" }>): Fault {
    if (ending.kind === "unavailable") return new Fault("script_unavailable", ending.message, true);
    const { line } = ending;
    if (this.step && line) this.step.detail = { line };
    if (ending.kind === "limit") return this.overLimit(ending.limit, line);
    return new Fault("script_failed", line ? `At line ${line}: ${ending.message}` : ending.message);
  }

  private overLimit(limit: Limit | "stack", line?: number): Fault {
    const words = limit === "stack" ? STACK_WORDS : LIMIT_WORDS[limit](this.host.limits[limit]);
    return new Fault("script_limit", `${line ? `At line ${line} the` : "The"} script ${words}`);
  }
}

/** A script may catch a called rule's failure, but never a limit. */
function refusalOf(rule: number, error: unknown): CallAnswer {
  if (!(error instanceof Failure)) return { error: messageOf(error) };
  if (error.fatal || error.code === "script_limit") throw error;
  return { error: `Rule ${rule} failed at node ${error.node}. ${error.message}` };
}
