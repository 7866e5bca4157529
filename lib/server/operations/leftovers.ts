import { LAYOUT } from "@engine/ice/layout";
import type { Dirent } from "node:fs";

/** What an entry of the store is, if it only serves a write under way. `path` is from the top. */
export function leftoverKind(path: string, entry: Dirent): "lock" | "temporary" | undefined {
  // Among the rules a folder has whatever name people gave it.
  if (entry.isDirectory() && path.split("/")[1] === LAYOUT.rules) return undefined;
  if (path.endsWith(".tmp")) return "temporary";
  return entry.isDirectory() && path.endsWith(".lock") ? "lock" : undefined;
}
