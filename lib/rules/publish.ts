import type { Caller } from "../accounts/caller";
import { Refusal } from "../refusal";
import { changeOf, isEmptyChange, realChange } from "../store/changes";
import type { Committed } from "../store/commit";
import { openApp, writeApp } from "../store/open-app";
import type { PublishedApp } from "../store/published-app";
import { draftView, revisionOf } from "./draft-view";
import type { Release } from "./gates";
import { checkRelease, makeRelease, type ReleaseCheck } from "./release";
import { documentOf, otherUsers, type RuleDocument, type RuleName } from "./rule-document";
import type { ReleaseOptions } from "./schemas";

/** What publishing a rule's draft would do. */
export interface PublishPreview extends RuleDocument, ReleaseCheck {
  /** The other rules that change too, because they share a changed node. */
  alsoAffects: RuleName[];
}

export async function previewPublish(
  caller: Caller,
  appId: number,
  id: number,
): Promise<PublishPreview> {
  const app = await openApp(appId);
  const release = draftRelease(app, caller, id);
  const alsoAffects = otherUsers(
    app,
    id,
    release.change.nodes.map((node) => node.id),
  );
  return { ...documentOf(app, id), alsoAffects, ...(await checkRelease(release)) };
}

/** With `revision`, it publishes only the very draft that the publisher looked at. */
export function publishRule(
  caller: Caller,
  appId: number,
  id: number,
  options: ReleaseOptions & { revision?: string } = {},
): Promise<Committed> {
  return writeApp(appId, async (app) => {
    const tree = draftView(app, id);
    if (options.revision !== undefined && options.revision !== revisionOf(tree)) {
      const message = `"${tree.rule.name}" was edited after you looked at it. Look at the change again, then publish.`;
      throw new Refusal(409, "edited_meanwhile", message);
    }
    const release = draftRelease(app, caller, id);
    if (isEmptyChange(release.change)) {
      throw new Refusal(
        409,
        "nothing_to_publish",
        `"${tree.rule.name}" has no unpublished changes.`,
      );
    }
    return makeRelease(release, `Published "${tree.rule.name}"`, options);
  });
}

function draftRelease(app: PublishedApp, caller: Caller, id: number): Release {
  const { rule, nodes } = draftView(app, id);
  const change = realChange(app, changeOf({ rules: [rule], nodes }));
  return { app, caller, kind: "publish", change, subjects: [id], closedDrafts: [id] };
}
