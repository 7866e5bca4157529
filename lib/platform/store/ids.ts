import { LAYOUT } from "@engine/ice/layout";
import { join } from "node:path";
import { takeIds } from "./counters";
import type { PublishedApp } from "./published-app";

/** The first of `count` ids that no one else will get. Call it inside `writeApp`. */
export function newIds(
  app: PublishedApp,
  kind: "rule" | "node",
  count = 1,
  above = 0,
): Promise<number> {
  return takeIds(
    join(app.folder, LAYOUT.counters[kind]),
    count,
    Math.max(app.highest[kind], above),
  );
}
