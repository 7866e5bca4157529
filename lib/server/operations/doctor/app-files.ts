import type { AppPlace } from "@/lib/platform/store/published-app";
import { parseJson, unlessAbsent } from "@engine/client/read-store";
import { isObject } from "@engine/json";
import { readFileSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { setImmediate as breathe } from "node:timers/promises";

/** A JSON file of an app, as far as it can be read. */
export type Scanned<T> = { path: string; record: Record<string, unknown> } & (
  { value: T; fault?: undefined } | { value?: undefined; fault: string }
);

/** Reads every JSON file under one of an app's folders, one at a time. */
export async function* scan<T>(
  app: AppPlace,
  within: string,
  decode: (stored: unknown) => T,
): AsyncGenerator<Scanned<T>> {
  const folder = join(app.folder, within);
  const names = (await readdir(folder, { recursive: true }).catch(unlessAbsent)) ?? [];
  for (const name of names.filter((it) => it.endsWith(".json")).sort()) {
    const found = read(app, `${within}/${name.replaceAll("\\", "/")}`, decode);
    if (found) yield found;
    // A repair holds a lock, which has to be touched meanwhile.
    await breathe();
  }
}

export function read<T>(
  app: AppPlace,
  path: string,
  decode: (stored: unknown) => T,
): Scanned<T> | undefined {
  let record: Record<string, unknown> = {};
  try {
    const stored = parseJson(readFileSync(join(app.folder, path), "utf8"));
    if (isObject(stored)) record = stored;
    return { path, record, value: decode(stored) };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "EISDIR") return undefined;
    return { path, record, fault: message.replace(/\s+/g, " ").slice(0, 200) };
  }
}
