import { readExpression } from "./expressions";
import { nameIn } from "./names";
import { KEY } from "./primaries";
import type { Scanner } from "./scanner";
import type { TypeNode } from "./tree";

const LONG_NAMES = /(?:date\s+and\s+time|(?:days\s+and\s+time|years\s+and\s+months)\s+duration)\b/y;

/** Only in a declaration can a type list its values, as in `string in ("A", "B")`. */
export function readType(s: Scanner, mayListValues = false): TypeNode {
  return s.nested(() => {
    s.deeper(2);
    const { start } = s;
    const name = nameIn(s.take(LONG_NAMES) ?? "") || s.name();
    const type: TypeNode = { name, start, end: s.start };
    const inner = (): TypeNode => readType(s, mayListValues);
    if ((name === "list" || name === "range") && s.take("<")) {
      type.item = inner();
      s.expect(">");
    } else if (name === "context" && s.take("<")) {
      type.members = s.listed(">", () => [readMemberName(s), inner()]);
    } else if (name === "function" && s.take("<")) {
      s.listed(">", inner);
      s.expect("->");
      inner();
    }
    if (mayListValues && s.take(/in\s*\(/y)) type.allowed = s.listed(")", () => readExpression(s));
    return type;
  });
}

function readMemberName(s: Scanner): string {
  const name = nameIn(s.take(KEY) ?? s.failExpecting("A name"));
  s.members.add(name);
  s.expect(":");
  return name;
}
