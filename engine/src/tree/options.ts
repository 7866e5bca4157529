import type { ExpressionOptions } from "../expression/options";
import type { Leaf } from "../leaves/define-leaf";
import type { Roam } from "../roam/roam";
import type { ScriptLimits } from "../script/limits";
import type { Tracer } from "../tracing";
import type { State } from "./model";

/** One line of a rule's debug log. */
export interface LogEntry {
  event: "input" | "process" | "output";
  /** Null for a run by `nid`. */
  rule: number | null;
  traceId: string;
  facts?: Record<string, unknown>;
  process?: string;
}

export interface EngineOptions {
  /** The application's own leaves. */
  leaves?: readonly Leaf[];
  /**
   * Asked at the node that failed, and then at each node above it, until one gets an answer.
   * Returning nothing, or SHUT_DOWN, lets the error travel on.
   */
  onError?: (error: unknown, at: { node: number; roam: Roam }) => State | undefined | void;
  /** Gets what the rules' debug flags ask for. */
  logger?: (entry: LogEntry) => void;
  /** Functions, modules, feature switches and limits for the expressions in rules. */
  expressions?: Omit<
    ExpressionOptions,
    "numbers" | "missing" | "now" | "print" | "shared" | "writeBack"
  >;
  /** The most nodes that one rule's run may pass through; 5,000,000 by default. */
  maxSteps?: number;
  /** Limits for JavaScript leaves. */
  scripts?: Partial<ScriptLimits>;
  /** The app that the rules belong to. With it, a script's call to another app's rule fails. */
  app?: number;
  /** Makes an unknown scene, id or type, or a request that names none, an error. */
  strict?: boolean;
  /** Gets a span for each request. By default OpenTelemetry's own, if there is one; false for none. */
  tracer?: Tracer | false;
}

/** The options of a program, which may know the version that it is. */
export interface ProgramOptions extends EngineOptions {
  version?: number;
}
