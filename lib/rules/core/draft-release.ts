import type { Caller } from "@/lib/access/accounts/caller";
import { Refusal } from "@/lib/platform/refusal";
import { changeOf, isEmptyChange, realChange } from "@/lib/platform/store/changes";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { draftView, revisionOf } from "./draft-view";
import type { Release } from "./gates";
import { wholeDraft } from "./lookups";

/** Its first subject is the rule; any others are the constants and lists that it brings. */
export function draftRelease(app: PublishedApp, caller: Caller, id: number): Release {
  const { rules, nodes } = wholeDraft(app, id);
  const change = realChange(app, changeOf({ rules, nodes }));
  const subjects = rules.map((rule) => rule.id);
  return { app, caller, kind: "publish", change, subjects, closedDrafts: subjects };
}

/** Refuses a draft that changes nothing, or is no longer the `revision` that was looked at. */
export function releaseToPublish(
  app: PublishedApp,
  caller: Caller,
  id: number,
  revision: string | undefined,
): { release: Release; summary: string } {
  const tree = draftView(app, id);
  const { name } = tree.rule;
  if (
    revision !== undefined &&
    ![revisionOf(tree), wholeDraft(app, id).revision].includes(revision)
  ) {
    const message = `"${name}" was edited after you looked at it. Look at the change again first.`;
    throw new Refusal(409, "edited_meanwhile", message);
  }
  const release = draftRelease(app, caller, id);
  if (isEmptyChange(release.change)) {
    throw new Refusal(409, "nothing_to_publish", `"${name}" has no unpublished changes.`);
  }
  return { release, summary: `Published "${name}"` };
}
