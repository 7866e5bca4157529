import { database, inTransaction } from "@/lib/platform/db/database";
import { storable } from "@/lib/platform/db/storable";
import { readDraft } from "@/lib/platform/store/draft-files";
import { authorsWith } from "../core/author";
import type { Release } from "../core/gates";
import { reviewOf } from "./approval-gate";
import { basisOf, draftedBy, stateOf } from "./basis";
import { encodeContent } from "./content";
import { recordStep } from "./review-rows";

/** A release's summary tells what was done; a review asks for it. */
const ASKING: Record<string, string> = {
  Published: "Publish",
  Imported: "Import",
  Pushed: "Push",
  Rolled: "Roll",
  Switched: "Switch",
  Deleted: "Delete",
  Restored: "Restore",
  Moved: "Move",
  Renamed: "Rename",
};

/** Puts a release up for review, unless it already is. Call it inside `writeApp`. */
export async function openReview(release: Release, summary: string, given = ""): Promise<number> {
  const present = await reviewOf(release);
  if (present) return present.id;
  const { app, caller, kind } = release;
  const rule = draftedBy(release);
  const drafts = rule === undefined ? [] : release.closedDrafts.map((id) => readDraft(app, id));
  const authors = drafts.flatMap((draft) => draft?.authors ?? []);
  const editors = [...new Map(authors.map((author) => [author.id, author])).values()];
  // Organising puts its summary before the note.
  const note = (given.startsWith(summary) ? given.slice(summary.length + 2) : given).trim();
  const row = {
    app: app.id,
    kind,
    rule,
    title: storable(summary.replace(/^\w+/, (verb) => ASKING[verb] ?? verb)),
    note: storable(note),
    status: "waiting" as const,
    basis: basisOf(release),
    checked: stateOf(app, rule),
    base_version: app.version,
    authors: JSON.stringify(authorsWith(caller, editors)),
    created_at: Date.now(),
  };
  const content = encodeContent(release, summary);
  return inTransaction(async () => {
    const { id } = await database()
      .insertInto("reviews")
      .values(row)
      .returning("id")
      .executeTakeFirstOrThrow();
    await database().insertInto("review_contents").values({ review: id, content }).execute();
    await recordStep(caller, { ...row, id }, "submit", note);
    return id;
  });
}
