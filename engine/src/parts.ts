import { Fault } from "./tree/fault";

/**
 * In a browser's bundle, parts of the engine are fetched when a rule first needs them, as
 * browser/stand-in.ts arranges. Anywhere else they are simply there, and nothing is ever missed.
 */
export const missed = {
  /** The fetches that stand-ins have asked for, until an engine takes them. Each says if it worked. */
  fetches: [] as Promise<boolean>[],
  /** Asks for a part that only a run will use. */
  request: undefined as ((part: string) => void) | undefined,
  /** Why the latest fetch failed, if it did. */
  trouble: undefined as string | undefined,
};

/** It is fatal, or a node's error handling would give an answer that later runs do not. */
export function notFetched(): Fault {
  const message =
    missed.trouble === undefined
      ? 'is still loading. Call "await engine.ready()" before runSync, or use "await run(…)"'
      : `could not be fetched (${missed.trouble}). Load the rules again`;
  return new Fault("not_ready", `A part of the engine ${message}.`, true);
}
