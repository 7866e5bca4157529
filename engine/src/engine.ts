import { readExport, type IceRecords } from "./ice/exports";
import type { EngineOptions, LogEntry } from "./tree/options";
import type { Problem } from "./tree/problem";
import { Program } from "./tree/program";
import type { RuleRun, RunRequest } from "./tree/request";

/** Anything that runs rules: an engine or a client. */
export interface Runner {
  /** Resolves to the runs, by rule id. Rejects with a `RuleError` if an error escapes a rule. */
  run(request: RunRequest): Promise<RuleRun[]>;
  /** The same without waiting. It fails if it meets an async leaf. */
  runSync(request: RunRequest): RuleRun[];
}

export interface Engine extends Runner {
  /**
   * Replaces what was loaded with Ice's records or an export, and lists the problems found.
   * A rule with a problem does not stop the others.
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
export function createEngine(options: EngineOptions = {}): Engine {
  let program = emptyProgram(options);
  return {
    load(records) {
      const book = readExport(records);
      program = program.replace(book);
      return [...book.problems, ...program.problems()];
    },
    ready: () => program.ready(),
    run: (request) => program.run(request),
    runSync: (request) => program.runSync(request),
  };
}

/** What an engine or a client starts from. */
export function emptyProgram(options: EngineOptions): Program {
  return Program.of({ rules: [], nodes: [] }, { ...options, logger: options.logger ?? toConsole });
}

function toConsole(entry: LogEntry): void {
  console.info("floe", JSON.stringify(entry));
}
