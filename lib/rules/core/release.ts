import { hasRole, type Caller } from "@/lib/access/accounts/caller";
import { recordOrOwe } from "@/lib/access/audit/owed";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { log } from "@/lib/platform/log";
import { Refusal } from "@/lib/platform/refusal";
import { viewAfter } from "@/lib/platform/store/changes";
import { commitVersion, type Committed } from "@/lib/platform/store/commit";
import { reportProgress } from "@/lib/platform/workers/in-worker";
import type { Problem } from "@engine/tree/problem";
import { authorOf } from "./author";
import { readFactList } from "./fact-list";
import { objectionsTo, reviewing, SUBMIT, type Objection, type Release } from "./gates";
import type { ReleaseOptions } from "./schemas";
import { isError, problemInWords, problemsAfter } from "./validate";

const PROBLEMS_IN_MESSAGE = 3;

/** What stands between a change and its version. */
export interface ReleaseCheck {
  problems: Problem[];
  objections: Objection[];
}

export async function checkRelease(release: Release): Promise<ReleaseCheck> {
  const { facts } = await readFactList(release.app.id);
  return { problems: problemsOf(release, facts), objections: await objectionsTo(release) };
}

/** With `review`, nothing but that review's change is released. */
export type Releasing = ReleaseOptions & { review?: number };

/**
 * The one way to make a version: validates, asks every gate, commits, and writes the audit.
 * Call it inside `writeApp`. `summary` is the audit's sentence, such as `Published "Discounts"`.
 */
export async function makeRelease(
  release: Release,
  summary: string,
  options: Releasing = {},
): Promise<Committed> {
  const { app, caller, kind, change, closedDrafts, restores } = release;
  refuseErrors(release);
  const review = await reviewing().find(release);
  if (options.review !== undefined && options.review !== review?.id) {
    const message = `Review ${options.review} no longer holds, so nothing was published. Look at it again.`;
    throw new Refusal(409, "review_outdated", message);
  }
  const objections = await objectionsTo(release);
  if (options.confirm?.includes(SUBMIT) && objections.some(({ waiver }) => waiver === "review"))
    throw submitted(await reviewing().open(release, summary, options.note));
  refuseStanding(objections, caller, options);

  const note = options.note?.trim() ?? "";
  const about = { kind, note, restores, review: review?.id, author: authorOf(caller) };
  const committed = await commitVersion(app, { ...about, change, closedDrafts });
  const { version } = committed;
  const details = { version, note, rules: release.subjects, restores, review: review?.id };
  const overrides = objections.filter((objection) => objection.waiver === "override");
  const events = [
    ...overrides.map(({ code, message }) => ({
      action: "rules.override",
      summary: `Overrode a check for version ${version}: ${options.override}`,
      details: { ...details, code, message, reason: options.override },
    })),
    { action: `rules.${kind}`, summary: `${summary} as version ${version}`, details },
  ];
  // The version is live, so the caller must not be told that it failed.
  for (const event of events) await recordOrOwe(caller, { ...event, app: app.id });
  await review?.close(version).catch((err: unknown) => {
    log().error({ err, app: app.id, ...details }, "A published review could not be closed");
  });
  return committed;
}

/** Refuses if any objection is left that the options do not answer. */
export function refuseStanding(
  objections: Objection[],
  caller: Caller,
  options: ReleaseOptions,
): void {
  const standing = objections.filter((objection) => !isWaived(objection, caller, options));
  if (!standing[0]) return;
  const message = standing.map((objection) => objection.message).join(" ");
  throw new Refusal(409, standing[0].code, message, { objections: standing });
}

/** A refusal, so that neither a route's later steps nor a script goes on as if it were live. */
function submitted(review: number): Refusal {
  const message = `Nothing is live yet: the change is waiting for approval, as review ${review}.`;
  return new Refusal(409, "submitted_for_review", message, { review });
}

/** A whole earlier version is taken as it was: it must be possible to go back to any of them. */
function problemsOf({ app, kind, change, subjects }: Release, facts?: Fact[]): Problem[] {
  reportProgress("Checking the rules");
  return kind === "rollback" && subjects.length === 0
    ? []
    : problemsAfter(app, change, subjects, facts);
}

export function refuseErrors(release: Release): void {
  const errors = problemsOf(release).filter(isError);
  if (errors.length === 0) return;
  const after = viewAfter(release.app, release.change);
  const told = errors
    .slice(0, PROBLEMS_IN_MESSAGE)
    .map((problem) => problemInWords(problem, after));
  const more =
    errors.length > told.length ? [`There are ${errors.length - told.length} more.`] : [];
  const message = ["Nothing was published.", ...told, ...more].join(" ");
  throw new Refusal(422, "invalid_rule", message, { problems: errors.slice(0, 200) });
}

function isWaived({ code, waiver }: Objection, caller: Caller, options: ReleaseOptions): boolean {
  if (waiver === "confirm") return options.confirm?.includes(code) ?? false;
  return waiver === "override" && Boolean(options.override) && hasRole(caller, "admin");
}
