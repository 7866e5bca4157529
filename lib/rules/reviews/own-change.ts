import type { Caller } from "@/lib/access/accounts/caller";
import { senderIdOf, standsFor } from "@/lib/access/accounts/stands-for";
import { authorsOf, type ReviewRow } from "./review-rows";

/** Tells which reviews are the caller's own work, also through a token or by a promotion. */
export async function ownershipOf(
  caller: Caller,
): Promise<(review: Pick<ReviewRow, "authors">) => boolean> {
  const originOf = await standsFor(caller.organisation);
  const own = [originOf(caller.id), await senderIdOf(caller)];
  return (review) => authorsOf(review).some(({ id }) => own.includes(originOf(id)));
}
