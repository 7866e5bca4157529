import { joinNumbers, splitNumbers } from "@engine/ice/exact-numbers";
import { readFields, writeFields, type LeafFields } from "@engine/ice/records";
import { isObject, type Json, type JsonObject } from "@engine/json";
import type { JsonFile, JsonPath } from "./json-file";
import { Digits, LINES } from "./print-json";

/** A field that is itself called `$lines` is written with one more dollar sign. */
const LIKE_LINES = /^\$+lines$/;

/** A leaf's fields as a file shows them: a script line by line, and each number with its own digits. */
export function fieldsForFile(leaf: LeafFields): Record<string, unknown> {
  const { shape, numbers } = splitNumbers(writeFields(leaf));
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
    return typeof value === "number" ? new Digits(numbers[value] ?? "") : value;
  };
  return members(shape as JsonObject);
}

export function fieldsInFile(file: JsonFile, path: JsonPath): LeafFields {
  const { shape = {}, numbers } = file.exactly(path);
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
  const fields = readFields(joinNumbers(members(shape as JsonObject, path), numbers));
  if (fields.unreadableFields === undefined) return fields;
  throw file.fault(path, "A number here is too large for any program. Write it in quotes.");
}
