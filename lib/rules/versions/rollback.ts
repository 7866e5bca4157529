import type { Caller } from "@/lib/access/accounts/caller";
import { Refusal } from "@/lib/platform/refusal";
import { changeOf, realChange, treeIn, viewAfter } from "@/lib/platform/store/changes";
import type { Committed } from "@/lib/platform/store/commit";
import { openApp, writeApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import type { BookChange } from "@engine/tree/model";
import { nodesUsedByDrafts } from "../core/drafted-nodes";
import type { Release } from "../core/gates";
import { checkRelease, makeRelease, type ReleaseCheck } from "../core/release";
import { otherUsers, type RuleName } from "../core/rule-document";
import type { ReleaseOptions } from "../core/schemas";
import { changeTo, pointInWords, type Point } from "./points";

/** With `rule`, only that rule goes back. */
export type RollbackTarget = Point & { rule?: number };

export interface RollbackPreview extends ReleaseCheck {
  /** The app's newest version. */
  version: number;
  /** For one rule: the others that change too, because they share a node. */
  alsoAffects: RuleName[];
}

export async function previewRollback(
  caller: Caller,
  appId: number,
  target: RollbackTarget,
): Promise<RollbackPreview> {
  const app = await openApp(appId);
  const release = await rollbackRelease(app, caller, target);
  const nodes = release.change.nodes.map((node) => node.id);
  const alsoAffects = target.rule === undefined ? [] : otherUsers(app, target.rule, nodes);
  return { version: app.version, alsoAffects, ...(await checkRelease(release)) };
}

/** Brings an earlier version or a backup back as a new version. Drafts are left as they are. */
export function rollBack(
  caller: Caller,
  appId: number,
  target: RollbackTarget & ReleaseOptions,
): Promise<Committed> {
  return writeApp(appId, async (app) => {
    const release = await rollbackRelease(app, caller, target);
    const after = viewAfter(app, release.change);
    const [only, ...more] = release.subjects.map((id) => after.findRule(id)?.name);
    const what = only === undefined || more.length > 0 ? "the app" : `"${only}"`;
    return makeRelease(release, `Rolled ${what} back to ${pointInWords(target)}`, target);
  });
}

async function rollbackRelease(
  app: PublishedApp,
  caller: Caller,
  target: RollbackTarget,
): Promise<Release> {
  const back = await changeTo(app, target);
  const wanted =
    target.rule === undefined
      ? await sparingDrafts(app, back)
      : forOneRule(app, back, target.rule, target);
  // A backup meets nodes that have moved on since, so it is checked like any new change.
  const saved = target.backup === undefined ? [] : back.rules.map((rule) => rule.id);
  return {
    app,
    caller,
    kind: "rollback",
    change: realChange(app, wanted),
    subjects: target.rule === undefined ? saved : [target.rule],
    closedDrafts: [],
    restores: target.version,
  };
}

async function sparingDrafts(app: PublishedApp, back: BookChange): Promise<BookChange> {
  const needed = await nodesUsedByDrafts(app);
  return { ...back, removedNodes: back.removedNodes.filter((id) => !needed.has(id)) };
}

function forOneRule(app: PublishedApp, back: BookChange, id: number, point: Point): BookChange {
  const then = treeIn(viewAfter(app, back), id);
  if (!then) {
    const message = `Rule ${id} was not part of ${pointInWords(point)}. Choose a version that has it, or switch the rule off.`;
    throw new Refusal(404, "not_found", message);
  }
  // Where people have filed a rule is no part of what it does.
  const folder = app.findRule(id)?.folder ?? then.rule.folder;
  return changeOf({ rules: [{ ...then.rule, folder }], nodes: then.nodes });
}
