import type { Fact } from "@engine/facts/fact";
import type { Problem } from "@engine/tree/problem";
import { hasRole, type Caller } from "../accounts/caller";
import { recordAudit } from "../audit/record";
import { readFactList } from "../facts/fact-list";
import { log } from "../log";
import { Refusal } from "../refusal";
import { viewAfter } from "../store/changes";
import { commitVersion, type Committed } from "../store/commit";
import { authorOf } from "./author";
import { objectionsTo, type Objection, type Release } from "./gates";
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

/**
 * The one way to make a version: validates, asks every gate, commits, and writes the audit.
 * Call it inside `writeApp`. `summary` is the audit's sentence, such as `Published "Discounts"`.
 */
export async function makeRelease(
  release: Release,
  summary: string,
  options: ReleaseOptions = {},
): Promise<Committed> {
  const { app, caller, kind, change, closedDrafts, restores } = release;
  refuseErrors(release);
  const objections = await objectionsTo(release);
  const standing = objections.filter((objection) => !isWaived(objection, caller, options));
  if (standing[0]) {
    const message = standing.map((objection) => objection.message).join(" ");
    throw new Refusal(409, standing[0].code, message, { objections: standing });
  }

  const note = options.note?.trim() ?? "";
  const author = authorOf(caller);
  const committed = await commitVersion(app, {
    kind,
    change,
    closedDrafts,
    restores,
    note,
    author,
  });
  const details = { version: committed.version, note, rules: release.subjects, restores };
  const overrides = objections.filter((objection) => objection.waiver === "override");
  const events = [
    ...overrides.map(({ code, message }) => ({
      action: "rules.override",
      summary: `Overrode a check for version ${committed.version}: ${options.override}`,
      details: { ...details, code, message, reason: options.override },
    })),
    { action: `rules.${kind}`, summary: `${summary} as version ${committed.version}`, details },
  ];
  for (const event of events) {
    // The version is live, so the caller must not be told that it failed.
    await recordAudit(caller, { ...event, app: app.id }).catch((error: unknown) => {
      log().error(
        { err: error, app: app.id, ...event },
        "A version could not be written to the audit",
      );
    });
  }
  return committed;
}

/** A whole earlier version is taken as it was: it must be possible to go back to any of them. */
function problemsOf({ app, kind, change, subjects }: Release, facts?: Fact[]): Problem[] {
  return kind === "rollback" && subjects.length === 0
    ? []
    : problemsAfter(app, change, subjects, facts);
}

function refuseErrors(release: Release): void {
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
