import type { Caller } from "@/lib/access/accounts/caller";
import type { Author } from "@engine/ice/version-record";

/** All that the store, which clients can read, is told about a person or token. */
export function authorOf({ id, name }: Caller): Author {
  return { id, name };
}

/** The authors of a change once the caller has added to it. The caller comes last. */
export function authorsWith(caller: Caller, earlier: readonly Author[] = []): Author[] {
  const added = [...(caller.sender ? [caller.sender] : []), authorOf(caller)];
  return [...earlier.filter(({ id }) => !added.some((each) => each.id === id)), ...added];
}
