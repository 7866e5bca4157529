import type { BookChange } from "@engine/tree/model";
import type { Caller } from "../accounts/caller";
import { Refusal } from "../refusal";
import { changeOf, realChange, treeIn, viewAfter } from "../store/changes";
import type { Committed } from "../store/commit";
import { changeBackTo } from "../store/history";
import { writeApp } from "../store/open-app";
import type { PublishedApp } from "../store/published-app";
import { nodesUsedByDrafts } from "./drafted-nodes";
import type { Release } from "./gates";
import { makeRelease } from "./release";
import type { ReleaseOptions } from "./schemas";

export interface RollbackTarget {
  version: number;
  /** Only this rule; otherwise the whole app. */
  rule?: number;
}

/** Brings an earlier version back as a new one. Drafts are left as they are. */
export function rollBack(
  caller: Caller,
  appId: number,
  target: RollbackTarget & ReleaseOptions,
): Promise<Committed> {
  return writeApp(appId, async (app) => {
    const release = await rollbackRelease(app, caller, target);
    const what =
      target.rule === undefined
        ? "the app"
        : `"${viewAfter(app, release.change).findRule(target.rule)?.name}"`;
    return makeRelease(release, `Rolled ${what} back to version ${target.version}`, target);
  });
}

export async function rollbackRelease(
  app: PublishedApp,
  caller: Caller,
  { version, rule }: RollbackTarget,
): Promise<Release> {
  const back = await changeBackTo(app, version);
  const change =
    rule === undefined ? await sparingDrafts(app, back) : forOneRule(app, back, rule, version);
  const subjects = rule === undefined ? [] : [rule];
  return {
    app,
    caller,
    kind: "rollback",
    change: realChange(app, change),
    subjects,
    closedDrafts: [],
    restores: version,
  };
}

async function sparingDrafts(app: PublishedApp, back: BookChange): Promise<BookChange> {
  const needed = await nodesUsedByDrafts(app);
  return { ...back, removedNodes: back.removedNodes.filter((id) => !needed.has(id)) };
}

function forOneRule(app: PublishedApp, back: BookChange, id: number, version: number): BookChange {
  const then = treeIn(viewAfter(app, back), id);
  if (then) return changeOf({ rules: [then.rule], nodes: then.nodes });
  const message = `Rule ${id} was not part of version ${version}. Choose a version that has it, or switch the rule off.`;
  throw new Refusal(404, "not_found", message);
}
