import type { Writer } from "../../expression/optimise/writer";

/** The errors that optimised code can be sure of. Any other leaves for the general path. */
export type Trouble = "missing" | "not found" | "other";

interface Handler {
  label: string;
  troubles: readonly Trouble[];
  /** True until the argument that it asks about has begun. */
  isWaiting: boolean;
}

export const ANY_TROUBLE: readonly Trouble[] = ["missing", "not found", "other"];

const handlers = new WeakMap<Writer, Handler | undefined>();

function under<T>(w: Writer, handler: Handler | undefined, write: () => T): T {
  const outer = handlers.get(w);
  handlers.set(w, handler);
  const result = write();
  handlers.set(w, outer);
  return result;
}

/** For where an error becomes a value, and so does not reach the IFERROR around it. */
export function unhandled<T>(w: Writer, write: () => T): T {
  return under(w, undefined, write);
}

/** An argument whose error becomes a value. Only the function that takes it may handle that. */
export function caught<T>(w: Writer, write: () => T): T {
  const handler = handlers.get(w);
  return under(w, handler?.isWaiting ? { ...handler, isWaiting: false } : undefined, write);
}

/** Writes `work`, which is a caught argument, and `otherwise` for when it meets one of these troubles. */
export function attempt(
  w: Writer,
  troubles: readonly Trouble[],
  work: () => void,
  otherwise: () => void,
): void {
  const [done, label] = [w.source.name("D"), w.source.name("E")];
  w.branch(`${done}:`, () => {
    w.branch(`${label}:`, () => {
      under(w, { label, troubles, isWaiting: true }, work);
      w.jump(`break ${done};`);
    });
    otherwise();
  });
}

/** The general path is sure to fail here if the condition holds. */
export function failIf(w: Writer, trouble: Trouble, condition: string): void {
  if (!jumpsIf(w, trouble, condition)) w.guard(`!(${condition})`);
}

/** The same where a handler is sure to take it. False if there is none. */
export function jumpsIf(w: Writer, trouble: Trouble, condition: string): boolean {
  const handler = handlers.get(w);
  if (!handler?.troubles.includes(trouble)) return false;
  w.jumpIf(condition, handler.label);
  return true;
}
