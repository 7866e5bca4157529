import { BANNED, canGenerate } from "./expression/compile/generated";
import { partsOf, readExport, versionOf, whyNoExport, type IceRecords } from "./ice/exports";
import type { Sandbox } from "./script/sandbox";
import { traced } from "./tracing";
import type { EngineOptions, LogEntry } from "./tree/options";
import type { Problem } from "./tree/problem";
import { Program } from "./tree/program";
import type { RuleRun, RuleTypes, RunRequest } from "./tree/request";

/** Anything that runs rules: an engine or a client. */
export interface Runner<Rules extends RuleTypes = RuleTypes> {
  /** Resolves to the runs, by rule id. Rejects with a `RuleError` if an error escapes a rule. */
  run(request: RunRequest<Rules>): Promise<RuleRun<Rules>[]>;
  /** The same without waiting. It fails if it meets an async leaf. */
  runSync(request: RunRequest<Rules>): RuleRun<Rules>[];
}

export interface Engine<Rules extends RuleTypes = RuleTypes> extends Runner<Rules> {
  /**
   * Replaces what was loaded with Ice's records or an export, and lists the problems found.
   * A rule with a problem does not stop the others. An object that is no export replaces nothing.
   */
  load(records: IceRecords | readonly IceRecords[] | string): Problem[];
  /** Settles when `runSync` can run the loaded rules' JavaScript. `run` waits by itself. */
  ready(): Promise<void>;
}

/**
 * Makes an engine for rules that you load yourself. To follow a server's, see `connect`.
 *
 * @example
 * const engine = createEngine({ leaves: [score] });
 * engine.load(JSON.parse(exported));
 * const [run] = await engine.run({ scene: "checkout", facts: { total: 120 } });
 */
export function createEngine<Rules extends RuleTypes = RuleTypes>(
  options: EngineOptions = {},
): Engine<Rules> {
  let program = emptyProgram(options);
  const runner: Runner = {
    run: (request) => program.run(request),
    runSync: (request) => program.runSync(request),
  };
  const engine: Engine = {
    load(records) {
      const parts = partsOf(records);
      const refusal = whyNoExport(parts);
      if (refusal) return [refusal];
      const book = readExport(parts);
      program = program.replace(book).asVersion(versionOf(parts));
      const banned: Problem[] = canGenerate() ? [] : [{ ...BANNED, severity: "error" }];
      return [...banned, ...book.problems, ...program.problems()];
    },
    ready: () => program.ready(),
    ...traced(runner, options.tracer),
  };
  // Types are the caller's word for what it loads: nothing checks them at run time.
  return engine as Engine<Rules>;
}

/** What an engine or a client starts from. */
export function emptyProgram(options: EngineOptions, sandbox?: Sandbox): Program {
  const logger = options.logger ?? toConsole;
  return Program.of({ rules: [], nodes: [] }, { ...options, logger }, sandbox);
}

function toConsole(entry: LogEntry): void {
  console.info("floe", JSON.stringify(entry));
}
