import { isObject } from "@engine/json";
import { join } from "node:path";
import { z } from "zod";
import { appFolder } from "./app-records";
import { corruptFile, readJson, replaceFile } from "./files";
import { withLock } from "./lock";

export interface AppDocument<T> {
  read(app: number): Promise<T>;
  /** Reads, changes and writes as one step. It has its own lock, apart from the app's. */
  update(app: number, change: (current: T) => T | Promise<T>): Promise<T>;
}

export function documentsLockOf(app: number): string {
  return join(appFolder(app), "floe", "documents");
}

/**
 * One of Floe's own JSON files under `{app}/floe/`. Clients can read the store, so no secrets.
 * `schema` must give its defaults for `{}`, which stands for a file not yet written.
 *
 * @example
 * const factList = appDocument("facts", z.object({ facts: z.array(fact).default([]) }));
 */
export function appDocument<T extends object>(
  name: string,
  schema: z.ZodType<T>,
  format = 1,
): AppDocument<T> {
  const fileOf = (app: number): string => join(appFolder(app), "floe", `${name}.json`);

  async function read(app: number): Promise<T> {
    const stored = (await readJson(fileOf(app))) ?? { format };
    if (!isObject(stored) || stored.format !== format) {
      throw corruptFile(
        fileOf(app),
        `it is not in format ${format}; a newer Floe may have written it`,
      );
    }
    const parsed = schema.safeParse(stored);
    if (!parsed.success) throw corruptFile(fileOf(app), z.prettifyError(parsed.error));
    return parsed.data;
  }

  return {
    read,
    update: (app, change) =>
      withLock(documentsLockOf(app), async () => {
        const next = await change(await read(app));
        await replaceFile(fileOf(app), JSON.stringify({ format, ...next }));
        return next;
      }),
  };
}
