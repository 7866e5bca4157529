import { loadBackup, openBackup } from "@/lib/platform/store/backup-files";
import { changeOf } from "@/lib/platform/store/changes";
import { changeBackTo } from "@/lib/platform/store/history";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import type { BookChange } from "@engine/tree/model";
import { byId } from "@engine/tree/walk";
import { z } from "zod";

/** A state of an app that can be compared with another, or brought back. */
export type Point =
  { version: number; backup?: undefined } | { backup: number; version?: undefined };

/** A point in a query: `7` is a version, `backup-2` a backup. */
export const pointText = z
  .string()
  .regex(/^(backup-)?\d{1,15}$/, "use a version's number, or backup-ID")
  .transform((text): Point =>
    text.startsWith("backup-")
      ? { backup: Number(text.slice("backup-".length)) }
      : { version: Number(text) },
  );

export function pointInWords(point: Point): string {
  return point.backup === undefined ? `version ${point.version}` : `backup ${point.backup}`;
}

/** The change that would take the app's newest version to that point. */
export async function changeTo(app: PublishedApp, point: Point): Promise<BookChange> {
  if (point.backup === undefined) return changeBackTo(app, point.version);
  const backup = await loadBackup(app, point.backup);
  const book = openBackup(app, backup);
  // A backup of one rule says nothing of the others.
  const saved = byId(book.rules);
  const removedRules =
    backup.rule === undefined ? [...app.rules.keys()].filter((id) => !saved.has(id)) : [];
  return changeOf({ ...book, removedRules });
}
