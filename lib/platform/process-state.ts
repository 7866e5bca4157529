interface Entry {
  value: unknown;
  close?: () => unknown;
}

// Routes, pages and the command are separate bundles, each with its own copy of every module.
const KEY = Symbol.for("floe.process-state");
const entries = ((globalThis as { [KEY]?: Map<string, Entry> })[KEY] ??= new Map<string, Entry>());

/**
 * Something that exists once in a process, made on first use. Use it in place of a module variable.
 *
 * @example
 * const cache = perProcess("tokens", () => new Map<string, Caller>());
 * cache().get(hash);
 */
export function perProcess<T>(
  name: string,
  create: () => T,
  close?: (value: T) => unknown,
): () => T {
  return () => {
    const known = entries.get(name);
    if (known) return known.value as T;
    const value = create();
    entries.set(name, { value, close: () => close?.(value) });
    return value;
  };
}

/** Closes and forgets everything, newest first. */
export async function closeProcessState(): Promise<void> {
  for (const [name, entry] of [...entries].reverse()) {
    await entry.close?.();
    entries.delete(name);
  }
  entries.clear();
}
