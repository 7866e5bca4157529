import { defineOwn } from "../../expression/runtime/convert";
import { fail } from "../../expression/runtime/failure";
import { toDecimal, toNumber } from "../../expression/runtime/numbers/kinds";
import { checkLength, descend, spendOnText } from "../../expression/runtime/run";
import { entriesOf, isList, isMap, type Value } from "../../expression/runtime/value";
import type { Json } from "../../json";
import { isNumber } from "./kinds";

/** What JSON has no form for leaves as FEEL's text for it. */
export function toJson(value: Value, depth = 0): Json {
  if (typeof value === "string") spendOnText(value.length);
  if (isNumber(value)) {
    const near = toNumber(value);
    return Number.isFinite(near) ? near : fail("The result is too large for JSON");
  }
  if (typeof value !== "object" || value === null) return value as Json;
  if (isList(value)) return value.map((item) => toJson(item, descend(depth)));
  if (!isMap(value)) return String(value);
  const record = {};
  for (const [key, member] of entriesOf(value))
    defineOwn(record, String(key), toJson(member, descend(depth)));
  return record;
}

/** What `string(value)` gives. */
export function toText(value: Value, depth = 0): string {
  if (typeof value === "string") return depth > 0 ? JSON.stringify(value) : value;
  if (isNumber(value)) return toDecimal(value).trimmed(0).toPlainText();
  if (!isList(value) && !isMap(value)) return String(value);
  const inner = (part: Value): string => toText(part, descend(depth));
  const parts = isList(value)
    ? value.map(inner)
    : entriesOf(value).map(([key, member]) => `${String(key)}: ${inner(member)}`);
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  checkLength(length);
  spendOnText(length);
  return isList(value) ? `[${parts.join(", ")}]` : `{${parts.join(", ")}}`;
}
