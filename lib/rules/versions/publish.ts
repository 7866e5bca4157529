import type { Caller } from "@/lib/access/accounts/caller";
import type { Committed } from "@/lib/platform/store/commit";
import { ruleChanges, type RuleChange } from "@/lib/platform/store/changes";
import { openApp, writeApp } from "@/lib/platform/store/open-app";
import { draftRelease, releaseToPublish } from "../core/draft-release";
import { wholeDraft } from "../core/lookups";
import { checkRelease, makeRelease, type ReleaseCheck } from "../core/release";
import { documentOf, otherUsers, type RuleDocument, type RuleName } from "../core/rule-document";
import type { ReleaseOptions } from "../core/schemas";
import { testsOfRelease, type ReleaseTests } from "../rule-tests/release-tests";

/** What publishing a rule's draft would do. */
export interface PublishPreview extends RuleDocument, ReleaseCheck {
  /** The other rules that change too, because they share a changed node. */
  alsoAffects: RuleName[];
  /** The constants and lists that go live with it. */
  brings: RuleChange[];
  tests: ReleaseTests[];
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
  const brings = ruleChanges(app, release.change, release.subjects.slice(1));
  const { revision } = wholeDraft(app, id);
  const shown = { ...documentOf(app, id), revision, alsoAffects, brings };
  return { ...shown, ...(await checkRelease(release)), tests: await testsOfRelease(release) };
}

/** With `revision`, it publishes only the very draft that the publisher looked at. */
export function publishRule(
  caller: Caller,
  appId: number,
  id: number,
  options: ReleaseOptions & { revision?: string } = {},
): Promise<Committed> {
  return writeApp(appId, async (app) => {
    const { release, summary } = releaseToPublish(app, caller, id, options.revision);
    return makeRelease(release, summary, options);
  });
}
