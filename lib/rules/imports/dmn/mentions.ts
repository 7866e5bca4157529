import { namePattern } from "@engine/feel/syntax/names";

/** Neither the end of a longer word nor what follows a path's dot. */
export const NOT_A_MEMBER = String.raw`(?<![\p{L}\p{N}_]|(?<!\.)\.)`;

/** True if the name may be used in the source. It errs towards yes, which costs only a line. */
export function mentions(source: string, name: string): boolean {
  const [first = ""] = /^[\p{L}\p{N}_]+|^\S/u.exec(name) ?? [];
  if (!first || !source.includes(first)) return false;
  return new RegExp(NOT_A_MEMBER + namePattern(name), "u").test(source);
}
