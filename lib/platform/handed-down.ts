// Every bundle of the process must see the same parts, and a restart of the services keeps them.
const KEY = Symbol.for("floe.handed-down");
const parts = ((globalThis as { [KEY]?: Map<string, unknown> })[KEY] ??= new Map());

export interface HandedDown<T> {
  (): T;
  provide(part: T): void;
}

/**
 * A part that a lower floor calls and a higher one implements. `lib/server/assemble.ts` provides
 * each at start. Asking sooner throws, so that a check can never be left out unseen.
 *
 * @example
 * export const gates = handedDown<Gate[]>("gates");
 */
export function handedDown<T>(name: string): HandedDown<T> {
  function get(): T {
    if (!parts.has(name)) throw new Error(`Floe has no ${name} yet. Call assemble() first.`);
    return parts.get(name) as T;
  }
  return Object.assign(get, { provide: (part: T) => void parts.set(name, part) });
}
