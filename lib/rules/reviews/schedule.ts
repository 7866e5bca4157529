import { hasRole, systemCaller, type Caller } from "@/lib/access/accounts/caller";
import { findPerson } from "@/lib/access/accounts/person";
import { organisationOf } from "@/lib/access/apps/apps";
import { database, inTransaction } from "@/lib/platform/db/database";
import { storable } from "@/lib/platform/db/storable";
import { handle } from "@/lib/platform/jobs/handler";
import { cancelJob, enqueue, type JobKind } from "@/lib/platform/jobs/jobs";
import { startJobs } from "@/lib/platform/jobs/runner";
import { badInput, Refusal } from "@/lib/platform/refusal";
import { openApp } from "@/lib/platform/store/open-app";
import { offloaded } from "@/lib/platform/workers/offloaded";
import { objectionsTo } from "../core/gates";
import { refuseErrors, refuseStanding } from "../core/release";
import type { ReleaseOptions } from "../core/schemas";
import { releaseOf } from "./content";
import { requireStatus } from "./decide";
import { publishReview } from "./publish-review";
import { recordStep, reviewRow, scheduleOf, type Schedule } from "./review-rows";
import { withReviews } from "./settle";

interface Appointment {
  app: number;
  review: number;
  at: number;
}

const PUBLISH: JobKind<Appointment> = { name: "reviews.publish.v1" };
const RETRYING = "The server failed to publish it, and keeps trying. Its log has the cause.";

export const scheduledPublish = offloaded("publish", (call: Parameters<typeof publishReview>) =>
  publishReview(...call),
);

export function startScheduledPublishing(): Promise<void> {
  return startJobs([handle(PUBLISH, publishIfStillScheduled)]);
}

/** Refuses now what would be refused then. A second call moves the time. */
export function scheduleReview(
  caller: Caller,
  appId: number,
  id: number,
  { at, ...given }: ReleaseOptions & { at: number },
): Promise<void> {
  return withReviews(caller, appId, async (app) => {
    if (at <= Date.now()) throw badInput("That time has passed. Choose a later one.");
    const review = requireStatus(await reviewRow(appId, id), "approved");
    const release = await releaseOf(app, caller, review);
    refuseErrors(release);
    const objections = await objectionsTo(release);
    refuseStanding(objections, caller, given);
    // A reason must not be kept for a test that only begins to fail later.
    const overrides = objections.some(({ waiver }) => waiver === "override");
    const options = { ...given, override: overrides ? given.override : undefined };
    const by = { kind: caller.kind, id: caller.id, name: caller.name };
    const schedule = JSON.stringify({ at, by, options } satisfies Schedule);
    await inTransaction(async () => {
      const time = new Date(at).toISOString();
      await recordStep(caller, review, "schedule", time, { schedule, failure: null });
      await enqueue(PUBLISH, { app: appId, review: id, at }, { at, key: `${id} ${at}` });
    });
  });
}

export function unscheduleReview(caller: Caller, app: number, id: number): Promise<void> {
  return withReviews(caller, app, async () => {
    const review = requireStatus(await reviewRow(app, id), "approved");
    const schedule = scheduleOf(review);
    if (!schedule) return;
    await inTransaction(async () => {
      await recordStep(caller, review, "unschedule", "", { schedule: null, failure: null });
      await cancelJob(PUBLISH, `${id} ${schedule.at}`);
    });
  });
}

/** Safe to run twice: a version names its review, and a review that is published has no schedule. */
async function publishIfStillScheduled({ app, review: id, at }: Appointment): Promise<void> {
  const organisation = await organisationOf(app);
  if (!organisation) return;
  const floe = systemCaller(organisation);
  const schedule = scheduleOf(await withReviews(floe, app, () => reviewRow(app, id)));
  if (schedule?.at !== at) return;
  try {
    const publisher = await publisherOf(schedule, organisation);
    await scheduledPublish.call(organisation, [publisher, app, id, schedule.options]);
    await openApp(app);
  } catch (error) {
    const isFinal = error instanceof Refusal && error.status < 500 && error.code !== "busy";
    await withReviews(floe, app, async () => {
      const review = await reviewRow(app, id);
      const failure = isFinal ? storable(error.message) : RETRYING;
      if (scheduleOf(review)?.at !== at || review.failure === failure) return;
      const change = { failure, ...(isFinal && { schedule: null }) };
      await recordStep(floe, review, "fail", failure, change);
    });
    if (!isFinal) throw error;
  }
}

/** The one who scheduled it, with the rights that they have now. */
async function publisherOf({ by }: Schedule, organisation: string): Promise<Caller> {
  const role = await roleOf(by, organisation);
  if (role && hasRole({ role }, "publisher")) return { ...systemCaller(organisation), ...by, role };
  const message = `${by.name}, who scheduled it, may no longer publish. Publish or schedule it again.`;
  throw new Refusal(403, "forbidden", message);
}

async function roleOf(
  { kind, id }: Schedule["by"],
  organisation: string,
): Promise<Caller["role"] | undefined> {
  if (kind === "person") return (await findPerson(organisation, Number(id)))?.role;
  const token = database().selectFrom("tokens").select("role").where("id", "=", id);
  return (await token.executeTakeFirst())?.role;
}
