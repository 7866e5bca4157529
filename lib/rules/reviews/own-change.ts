import { systemCaller, type Caller } from "@/lib/access/accounts/caller";
import { database } from "@/lib/platform/db/database";
import { authorsOf, type ReviewRow } from "./review-rows";

/**
 * Tells which reviews are the caller's own work. A token stands for whoever made it, which the
 * audit remembers also after the token is revoked.
 */
export async function ownershipOf(caller: Caller): Promise<(review: ReviewRow) => boolean> {
  const made = await database()
    .selectFrom("audit")
    .select(["actor_id", "details"])
    .where("organisation", "=", caller.organisation)
    .where("action", "=", "token.create")
    .where("actor_id", "!=", systemCaller().id)
    .orderBy("id")
    .execute();
  const origins = new Map<string, string>();
  const originOf = (id: string): string => origins.get(id) ?? id;
  for (const { actor_id, details } of made) {
    origins.set((JSON.parse(details) as { id: string }).id, originOf(actor_id));
  }
  return (review) => authorsOf(review).some(({ id }) => originOf(id) === originOf(caller.id));
}
