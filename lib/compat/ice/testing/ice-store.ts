import { cpSync } from "node:fs";
import { join } from "node:path";

export const FIXTURES = join(import.meta.dirname, "../fixtures");

/** Copies a store that Ice 4.0.11 wrote: app 1 at version 21, and app 2 at version 2. */
export function copyIceStore(to: string) {
  cpSync(join(FIXTURES, "ice-data"), to, { recursive: true });
}
