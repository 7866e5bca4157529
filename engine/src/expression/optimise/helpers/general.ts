import { Run, within, type CompileOptions } from "../../runtime/run";
import type { Value } from "../../runtime/value";

/** Longer work is left to the general path, so that little of it is ever done twice. */
const MOST_STEPS = 100_000;

/** What the latest `runAside` spent. */
export const meter = { steps: 0 };

/** Does one piece of the general path's work. Undefined if it fails, which is then the path's to say. */
export function runAside<T>(
  options: CompileOptions,
  work: () => T,
  most = MOST_STEPS,
): T | undefined {
  const aside = new Run(options);
  const start = (aside.steps = Math.max(0, aside.limits.steps - most));
  aside.nextCheck = Math.min(start + aside.nextCheck, aside.limits.steps);
  try {
    const result = within(aside, work);
    meter.steps = aside.steps - start + aside.unpaidText;
    return result;
  } catch {
    return undefined;
  }
}

export function applyAside(
  options: CompileOptions,
  operation: (...args: Value[]) => unknown,
  args: Value[],
): unknown {
  return runAside(options, () => operation(...args));
}
