import type { App } from "@/lib/platform/store/app-records";
import { z } from "zod";
import { FILES } from "./file-names";
import { FORMAT } from "./forms";
import { JsonFile } from "./json-file";
import { printJson } from "./print-json";

const prints = z.record(z.string(), z.string());

const lockForm = z.object({
  format: z.literal(FORMAT, "a newer Floe wrote this folder, so upgrade this one"),
  /** The app that commands take unless told another. */
  app: z.int(),
  /** One for each app that the folder has met, such as staging's and production's. */
  began: z.record(
    z.string(),
    z.object({ version: z.int(), base: prints, sent: prints.optional() }),
  ),
});
export type Lock = z.infer<typeof lockForm>;

/** Where a folder began, on one server. */
export interface Beginning {
  version: number;
  /** By key: the print of each item when the folder and the server last agreed on it. */
  base: Map<string, string>;
  /** The same for what was pushed and is not live yet: drafts, and changes under review. */
  sent: Map<string, string>;
}

export function readLock(text: string | undefined, name: string = FILES.lock): Lock | undefined {
  if (text === undefined) return undefined;
  const file = new JsonFile(name, text);
  return file.check(lockForm, file.value);
}

/** Tells an app from another server's that has the same id. */
function nameOf({ id, createdAt }: App): string {
  return createdAt ? `app ${id}, made at ${createdAt}` : `app ${id}`;
}

export function beginningIn(lock: Lock | undefined, app: App): Beginning | undefined {
  const entry = lock?.began[nameOf(app)];
  if (!entry) return undefined;
  const { version, base, sent = {} } = entry;
  return { version, base: new Map(Object.entries(base)), sent: new Map(Object.entries(sent)) };
}

export function lockText(
  lock: Lock | undefined,
  app: App,
  { version, base, sent }: Beginning,
): string {
  const sorted = (map: Map<string, string>): object =>
    Object.fromEntries([...map].sort(([a], [b]) => (a < b ? -1 : 1)));
  const entry = { version, base: sorted(base), sent: sent.size > 0 ? sorted(sent) : undefined };
  const began = { ...lock?.began, [nameOf(app)]: entry };
  return printJson({ format: FORMAT, app: lock?.app ?? app.id, began });
}
