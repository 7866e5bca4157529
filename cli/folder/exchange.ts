import { FILES } from "@/lib/rules/files/file-names";
import { readLock } from "@/lib/rules/files/lock";
import type { Objection } from "@/lib/rules/core/gates";
import type { PushRequest } from "@/lib/server/files/push";
import type { Change, Report } from "@/lib/server/files/report";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { ServerRefusal, serverAt } from "../call-server";
import { filesIn, requireRulesFolder } from "./folder-files";
import { writeFolder } from "./write-folder";

export interface ExchangeOptions extends Omit<PushRequest, "files" | "root"> {
  url?: string;
  token?: string;
  app?: number;
}

/** Sends a folder to the server, which does the comparing, and writes the files that it answers. */
export async function exchange(
  verb: "pull" | "diff" | "push",
  dir: string,
  { url, token, app: named, ...options }: ExchangeOptions,
): Promise<Report> {
  if (!url) throw new Error("Name the server with --url, or set FLOE_URL.");
  const call = serverAt(url, token);
  if (verb !== "pull") requireRulesFolder(dir);
  const files = await filesIn(dir);
  const lockFile = join(dir, FILES.lock);
  if (existsSync(lockFile)) files.set(FILES.lock, await readFile(lockFile, "utf8"));
  const app = named ?? readLock(files.get(FILES.lock), lockFile)?.app;
  if (app === undefined) throw new Error(`${dir} is not tied to an app yet. Name one with --app.`);

  const request = { ...options, root: dir, files: Object.fromEntries(files) };
  const report = await call<Report>(`apps/${app}/files/${verb}`, request).catch(withFlags);
  await writeFolder(dir, report.files);
  return report;
}

/** An objection says what to do in the browser's words. */
function withFlags(error: unknown): never {
  const details = error instanceof ServerRefusal ? error.details : undefined;
  const { objections = [] } = (details ?? {}) as { objections?: Objection[] };
  const flags = objections.flatMap(({ code, waiver }) => {
    if (waiver === "confirm") return `--confirm ${code}`;
    return waiver === "override" ? '--override "your reason"' : [];
  });
  if (flags.length === 0) throw error;
  const remedy = `To go ahead all the same, add ${[...new Set(flags)].join(" ")}.`;
  throw new Error(`Nothing was changed. ${(error as Error).message}\n${remedy}`, { cause: error });
}

export function changeLines(heading: string, changes: readonly Change[]): string[] {
  const lines = changes.flatMap(({ verb, title, details }) => [
    `  ${verb.padEnd(7)}  ${title}`,
    ...details.map((detail) => `             ${detail}`),
  ]);
  return lines.length > 0 ? [heading, ...lines] : [];
}
