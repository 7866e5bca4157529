const SLOTS_PER_KILOBYTE = 128;
/** Enough for any built-in function, and for the calls until the next check. */
const USUAL_KILOBYTES = 256;

const fillers = new Map<number, number[]>();

function ignore(): void {}

/**
 * Overflows now unless this much stack is free. Running close to the end is not safe: V8 ends
 * the whole process if the stack runs out while it compiles a regular expression.
 */
export function requireStack(kilobytes = USUAL_KILOBYTES): void {
  const filler =
    fillers.get(kilobytes) ?? new Array<number>(kilobytes * SLOTS_PER_KILOBYTE).fill(0);
  fillers.set(kilobytes, filler);
  Reflect.apply(ignore, undefined, filler);
}
