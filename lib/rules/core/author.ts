import type { Caller } from "@/lib/access/accounts/caller";
import type { Author } from "@engine/ice/version-record";

/** All that the store, which clients can read, is told about a person or token. */
export function authorOf({ id, name }: Caller): Author {
  return { id, name };
}
