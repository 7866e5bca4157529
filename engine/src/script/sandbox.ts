import type { Limit, ScriptLimits } from "./limits";

/** What a called rule gave: its result as JSON text, or why it failed. */
export type CallAnswer = { result: string } | { error: string };

/** One attempt at a script. It is plain data, so that it can be sent to another thread. */
export interface ScriptJob extends Pick<ScriptLimits, "timeMs" | "logSize" | "outputSize"> {
  code: string;
  /** True if the code gives a function, which is the script. */
  isFunction: boolean;
  /** The top-level facts that the script names, as `firstOfPair` writes them. */
  facts: Uint8Array;
  /** The names to declare, each with its `$`. */
  names: readonly string[];
  /** Where the script's clock starts, and what its random numbers follow from. */
  ts: number;
  seed: number;
  /** By the id as the script writes it. */
  answers: readonly (readonly [rule: string, answer: CallAnswer])[];
}

export type Ending =
  /** `output` is JSON, and absent if the script set none. */
  | { kind: "done"; output?: string }
  /**
   * The script calls a rule that has no answer yet. The engine runs that rule and then the script
   * again, which is safe as a script has no effects. So no sandbox ever waits, or is entered twice.
   */
  | { kind: "call"; rule: string }
  | { kind: "error"; message: string; line?: number }
  | { kind: "limit"; limit: Limit | "stack"; line?: number }
  /** No fault of the script's. */
  | { kind: "unavailable"; message: string };

export interface Attempt {
  ending: Ending;
  logs: string[];
  ms: number;
}

/** Where scripts run. It reports every trouble as an ending, and never throws. */
export interface Sandbox {
  warmUp(): Promise<void>;
  run(job: ScriptJob): Attempt | Promise<Attempt>;
}

export function unavailable(message: string): Attempt {
  return { ending: { kind: "unavailable", message }, logs: [], ms: 0 };
}
