import { LAYOUT } from "@engine/ice/layout";
import { stat } from "node:fs/promises";
import { join } from "node:path";
import { numberedEntries } from "./files";
import { LARGE_BYTES } from "./large-leaves";
import { openApp } from "./open-app";
import type { PublishedApp } from "./published-app";

/** Saving a draft renames a file in the folder, which changes the folder's time. */
const checked = new WeakMap<PublishedApp, { changedAt: number; isLarge: boolean }>();

/** Whether an app has a leaf or a draft that is too large for the thread that answers requests. */
export async function holdsLarge(id: number): Promise<boolean> {
  const app = await openApp(id);
  return app.nodes.hasLarge || hasLargeDraft(app);
}

async function hasLargeDraft(app: PublishedApp): Promise<boolean> {
  const folder = join(app.folder, LAYOUT.drafts);
  const statOf = (name: string) => stat(join(folder, name)).catch(() => undefined);
  const changedAt = (await statOf("."))?.mtimeMs ?? 0;
  const known = checked.get(app);
  if (known?.changedAt === changedAt) return known.isLarge;
  const drafts = await Promise.all(
    (await numberedEntries(folder)).map((id) => statOf(`${id}.json`)),
  );
  const isLarge = drafts.some((draft) => draft && draft.size > LARGE_BYTES);
  checked.set(app, { changedAt, isLarge });
  return isLarge;
}
