import type { Caller } from "@/lib/access/accounts/caller";
import { log } from "@/lib/platform/log";
import type { Committed } from "@/lib/platform/store/commit";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { nodesUsedByDrafts } from "../core/drafted-nodes";
import { makeRelease, type Releasing } from "../core/release";
import type { ReleaseOptions } from "../core/schemas";
import { throughBin } from "../core/through-bin";
import { deleteItems } from "../organise/delete-items";
import { writeCompanions } from "../transfer/companions";
import { readContent, releaseOf } from "./content";
import { requireStatus } from "./decide";
import { reviewRow, type ReviewRow } from "./review-rows";
import { withReviews } from "./settle";

/** Makes the version that an approved review describes. */
export async function publishReview(
  caller: Caller,
  appId: number,
  id: number,
  given: ReleaseOptions = {},
): Promise<Partial<Committed>> {
  const review = await withReviews(caller, appId, () => approved(appId, id));
  const { change, summary } = await readContent(review);
  const options = { ...given, note: given.note?.trim() || review.note, review: id };
  if (review.kind === "organise" && change.removedRules.length > 0) {
    // The rules must go to the bin, and nothing may have begun to call them.
    return deleteItems(caller, appId, { ...options, rules: change.removedRules });
  }
  // History tells one kind of organising from another only by the note.
  const note = [review.kind === "organise" && summary, options.note].filter(Boolean).join(": ");
  return withReviews(caller, appId, async (app) =>
    release(app, caller, await approved(appId, id), summary, { ...options, note }),
  );
}

async function approved(app: number, id: number): Promise<ReviewRow> {
  return requireStatus(await reviewRow(app, id), "approved");
}

async function release(
  app: PublishedApp,
  caller: Caller,
  review: ReviewRow,
  summary: string,
  options: Releasing,
): Promise<Committed> {
  const { change, ...rest } = await releaseOf(app, caller, review);
  const needed = change.removedNodes.length > 0 ? await nodesUsedByDrafts(app) : undefined;
  const removedNodes = change.removedNodes.filter((id) => !needed?.has(id));
  const sparing = { ...rest, change: { ...change, removedNodes } };
  // What a push removes goes to the bin. A rollback deletes nothing that history does not hold.
  const deleted = rest.kind === "import" ? change.removedRules : [];
  const committed = await throughBin(app, caller, deleted, () =>
    makeRelease(sparing, summary, options),
  );
  try {
    for (const [rule, given] of rest.companions ?? [])
      if (app.findRule(rule)) await writeCompanions(caller, app.id, rule, given);
    return committed;
  } catch (error) {
    // The version is live, so the caller must not be told that it failed.
    log().error({ err: error, app: app.id }, "Imported tests did not follow a version");
    const warning = `Version ${committed.version} is live, but its tests could not be stored. Import the file again, as drafts.`;
    return { ...committed, warning: committed.warning ?? warning };
  }
}
