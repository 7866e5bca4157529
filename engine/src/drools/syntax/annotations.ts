import type { Place } from "../error";
import type { Cursor } from "./cursor";
import { parseQualifiedName, simpleName } from "./type-names";

export interface Annotation {
  at: Place;
  /** In lower case. */
  name: string;
  /** What stands in its brackets, without spaces. */
  value: string;
}

export function parseAnnotations(cursor: Cursor): Annotation[] {
  const annotations: Annotation[] = [];
  while (cursor.is("@")) {
    const at = cursor.next();
    const name = simpleName(parseQualifiedName(cursor, "an annotation's name")).toLowerCase();
    const hasValue = cursor.is("(") && !cursor.peek().startsLine;
    annotations.push({ at, name, value: hasValue ? readBrackets(cursor) : "" });
  }
  return annotations;
}

function readBrackets(cursor: Cursor): string {
  let text = "";
  cursor.next();
  for (let open = 1; ;) {
    if (cursor.peek().kind === "eof") throw cursor.unexpected('")"');
    open += Number(cursor.is("(")) - Number(cursor.is(")"));
    const token = cursor.next();
    if (open === 0) return text;
    text += token.text;
  }
}
