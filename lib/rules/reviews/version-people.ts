import { database } from "@/lib/platform/db/database";
import type { VersionList } from "../versions/list-versions";
import { authorsOf } from "./review-rows";

/** Names, for each version that came through a review, who made the change and who approved it. */
export async function withReviewers(app: number, list: VersionList): Promise<VersionList> {
  const ids = list.versions.flatMap(({ review }) => review ?? []);
  if (ids.length === 0) return list;
  const rows = await database()
    .selectFrom("reviews")
    .innerJoin("review_events", "review_events.review", "reviews.id")
    .selectAll("reviews")
    .select("review_events.actor_name as approver")
    .where("reviews.app", "=", app)
    .where("reviews.id", "in", ids)
    .where("review_events.step", "=", "approve")
    .execute();
  const versions = list.versions.map((version) => {
    // A store can be copied to another installation, whose reviews have the same numbers.
    const row = rows.find((each) => each.id === version.review && each.version === version.version);
    return row ? { ...version, editors: authorsOf(row), approvedBy: row.approver } : version;
  });
  return { ...list, versions };
}
