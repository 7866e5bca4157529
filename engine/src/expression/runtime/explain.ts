import { copyOut } from "./convert";
import { run, Run, within } from "./run";
import { describe, type Value } from "./value";

/** A loop would otherwise fill the trace. */
const MAX_NOTES = 200;
const MAX_STEPS_TO_SHOW = 20_000;

/** On a budget of its own, so that explaining never changes an answer. */
function shown(value: Value): unknown {
  if (typeof value !== "object" && typeof value !== "bigint") return value;
  const options = { numbers: run.options.numbers, limits: { steps: MAX_STEPS_TO_SHOW } };
  try {
    return within(new Run(options), () => copyOut(value, "json"));
  } catch {
    return `(${describe(value)})`;
  }
}

export function noteRead(path: string, value: Value | undefined): void {
  const reads = run.seen?.reads;
  if (!reads || reads.length >= MAX_NOTES || reads.some((read) => read.path === path)) return;
  reads.push({ path, value: shown(value ?? null), missing: value === undefined });
}

export function noteComparison(
  source: string,
  operator: string,
  left: Value,
  right: Value,
  result: Value,
): void {
  const comparisons = run.seen?.comparisons;
  if (!comparisons || comparisons.length >= MAX_NOTES || typeof result !== "boolean") return;
  comparisons.push({ source, operator, left: shown(left), right: shown(right), result });
}
