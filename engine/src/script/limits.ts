/** What one JavaScript leaf may use, together with the scripts of the rules that it calls. */
export interface ScriptLimits {
  /** Milliseconds of running; 1000 by default. */
  timeMs: number;
  /** Megabytes for the whole sandbox, from 16 to 2048; 32 by default. */
  memoryMb: number;
  /** Characters of log, counting one for each line's end; 65,536 by default. */
  logSize: number;
  /** Characters of output, as JSON; 2,000,000 by default. */
  outputSize: number;
  /** How deep `Rules.evalRule` may nest, up to 100; 16 by default. */
  callDepth: number;
}

export type Limit = keyof ScriptLimits;

const DEFAULTS: ScriptLimits = {
  timeMs: 1000,
  memoryMb: 32,
  logSize: 65_536,
  outputSize: 2_000_000,
  callDepth: 16,
};

export const LIMIT_RANGES: Record<Limit, readonly [least: number, most: number]> = {
  timeMs: [1, 600_000],
  memoryMb: [16, 2048],
  logSize: [0, 100_000_000],
  outputSize: [1, 100_000_000],
  callDepth: [0, 100],
};

export function scriptLimits(given: Partial<ScriptLimits> = {}): ScriptLimits {
  const limits = { ...DEFAULTS };
  for (const name of Object.keys(DEFAULTS) as Limit[]) {
    const [value, [least, most]] = [given[name] ?? DEFAULTS[name], LIMIT_RANGES[name]];
    if (!Number.isInteger(value) || value < least || value > most) {
      throw new TypeError(`"scripts.${name}" must be a whole number from ${least} to ${most}.`);
    }
    limits[name] = value;
  }
  return limits;
}

/** Each completes "The script …". */
export const LIMIT_WORDS: Record<Limit, (limit: number) => string> = {
  timeMs: (ms) => `ran past its time limit of ${ms} ms. Look for a loop that never ends.`,
  memoryMb: (mb) => `ran out of its memory limit of ${mb} MB. Hold less data at a time.`,
  logSize: (size) => `passed its log size limit of ${size} characters. Log less.`,
  outputSize: (size) => `passed its output size limit of ${size} characters. Give less.`,
  callDepth: (depth) =>
    `passed its call depth limit of ${depth} rules. Look for rules that call each other.`,
};

/** What is left of the limits. A script shares it with the scripts of the rules that it calls. */
export interface Allowance {
  readonly depth: number;
  readonly left: Pick<ScriptLimits, "timeMs" | "logSize">;
}
