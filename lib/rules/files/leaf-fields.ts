import { isObject, type Json, type JsonObject } from "@engine/json";
import type { LeafNode } from "@engine/tree/model";
import type { JsonFile, JsonPath } from "./json-file";
import { Digits, LINES } from "./print-json";

/** A field that is itself called `$lines` is written with one more dollar sign. */
const LIKE_LINES = /^\$+lines$/;

/** A leaf's fields as a file shows them: a script line by line, and a long number in full. */
export function writeFields({ fields, exactNumbers = [] }: LeafNode): Record<string, unknown> {
  const unused = [...exactNumbers];
  const members = (object: JsonObject): Record<string, unknown> =>
    Object.fromEntries(
      Object.entries(object).map(([key, value]) => [
        LIKE_LINES.test(key) ? `$${key}` : key,
        typeof value === "string" && value.includes("\n")
          ? { [LINES]: value.split("\n") }
          : write(value),
      ]),
    );
  const write = (value: Json): unknown => {
    if (Array.isArray(value)) return value.map(write);
    if (isObject(value)) return members(value);
    const at = unused.findIndex((digits) => Number(digits) === value);
    return at < 0 ? value : new Digits(unused.splice(at, 1).join());
  };
  return members(fields);
}

export function readFields(file: JsonFile, written: JsonObject, path: JsonPath): JsonObject {
  const members = (object: JsonObject, at: JsonPath): JsonObject =>
    Object.fromEntries(
      Object.entries(object).map(([key, value]) => {
        if (key !== LINES) return [LIKE_LINES.test(key) ? key.slice(1) : key, read(value, at, key)];
        const message = `"${LINES}" must be a list of texts, alone in the place of one text.`;
        throw file.fault([...at, key], message);
      }),
    );
  const read = (value: Json, above: JsonPath, step: string | number): Json => {
    if (typeof value !== "object" || value === null) return value;
    const at = [...above, step];
    if (Array.isArray(value)) return value.map((item, index) => read(item, at, index));
    const lines = value[LINES];
    const isText = Array.isArray(lines) && lines.every((line) => typeof line === "string");
    return isText && Object.keys(value).length === 1 ? lines.join("\n") : members(value, at);
  };
  return members(written, path);
}
