import { systemCaller, type Caller } from "@/lib/access/accounts/caller";
import { database } from "@/lib/platform/db/database";
import { Refusal } from "@/lib/platform/refusal";
import { readVersionInfo } from "@/lib/platform/store/history";
import { openApp, writeApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { basisOf, stateOf } from "./basis";
import { releaseOf } from "./content";
import { openReviews, recordPublished, recordStep, type ReviewRow } from "./review-rows";

// No edit has to tell its review: the gate compares the basis itself. What is here only brings
// the status that people see in line with the store, before it is shown or acted on.

/** For readers: takes the app's lock only if the store has moved on under an open review. */
export async function settleReviews(caller: Caller, appId: number): Promise<void> {
  const reviews = await openReviews(appId);
  if (reviews.length === 0) return;
  const app = await openApp(appId);
  if (reviews.every((review) => isChecked(app, review))) return;
  await withReviews(caller, appId, async () => undefined);
}

/** Runs `work` as the app's only writer, with every review's status true. */
export function withReviews<T>(
  { organisation }: Pick<Caller, "organisation">,
  appId: number,
  work: (app: PublishedApp) => Promise<T>,
): Promise<T> {
  return writeApp(appId, async (app) => {
    for (const review of await openReviews(appId)) {
      if (!isChecked(app, review)) await settle(app, review, systemCaller(organisation));
    }
    return work(app);
  });
}

function isChecked(app: PublishedApp, review: ReviewRow): boolean {
  try {
    return review.checked === stateOf(app, review.rule);
  } catch (error) {
    return unlessDraftIsGone(error);
  }
}

async function settle(app: PublishedApp, review: ReviewRow, floe: Caller): Promise<void> {
  // A server that was killed just after the commit never said so.
  for (let version = review.base_version + 1; version <= app.version; version += 1) {
    const info = await readVersionInfo(app, version);
    if (info?.review === review.id)
      return recordPublished({ ...floe, ...info.author }, review, version);
  }
  const holds = await releaseOf(app, floe, review).then(
    (release) => basisOf(release) === review.basis,
    unlessDraftIsGone,
  );
  if (holds) {
    const checked = stateOf(app, review.rule);
    await database().updateTable("reviews").set({ checked }).where("id", "=", review.id).execute();
    return;
  }
  const cause =
    review.rule === null
      ? "What is live has changed since this was submitted."
      : "The draft, or what it would replace, has changed since this was submitted.";
  const text = review.schedule === null ? cause : `${cause} It will not be published as scheduled.`;
  await recordStep(floe, review, "void", text, { status: "outdated", schedule: null });
}

function unlessDraftIsGone(error: unknown): false {
  if (error instanceof Refusal && ["not_found", "corrupt_file"].includes(error.code)) return false;
  throw error;
}
