import type { Cursor } from "./cursor";

const MAX_TOKENS = 100;
const INSIDE_GENERICS = [",", ".", "?", "[", "]", "<", ">"];

export function simpleName(qualified: string): string {
  return qualified.slice(qualified.lastIndexOf(".") + 1);
}

/** How many tokens the Java type that starts `from` tokens ahead takes, or 0 if none starts there. */
export function typeLength(cursor: Cursor, from = 0): number {
  if (!cursor.isWord(from)) return 0;
  let at = from + 1;
  while (at < MAX_TOKENS && cursor.is(".", at) && cursor.isWord(at + 1)) at += 2;
  if (cursor.is("<", at)) {
    for (let open = 0; at < MAX_TOKENS;) {
      if (!cursor.isWord(at) && !cursor.isAny(INSIDE_GENERICS, at)) return 0;
      open += Number(cursor.is("<", at)) - Number(cursor.is(">", at));
      at++;
      if (open === 0) break;
    }
  }
  while (at < MAX_TOKENS && cursor.is("[", at) && cursor.is("]", at + 1)) at += 2;
  return at - from;
}

export function parseQualifiedName(cursor: Cursor, what: string): string {
  let name = cursor.word(what);
  while (cursor.is(".") && cursor.isWord(1)) name += cursor.next().text + cursor.next().text;
  return name;
}

/** A type with its package but without its type arguments. An array is a `List`. */
export function parseQualifiedType(cursor: Cursor): string {
  const end = cursor.position + typeLength(cursor);
  const name = parseQualifiedName(cursor, "a type");
  cursor.position = Math.max(end, cursor.position);
  return cursor.is("]", -1) ? "List" : name;
}

export function parseType(cursor: Cursor): string {
  return simpleName(parseQualifiedType(cursor));
}
