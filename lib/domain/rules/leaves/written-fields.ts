import { joinNumbers, splitNumbers } from "@engine/ice/exact-numbers";
import { readFields, writeFields, type LeafFields } from "@engine/ice/records";
import { isObject, type JsonObject } from "@engine/json";
import type { LeafNode } from "@engine/tree/model";
import { clipped, isolated, listed } from "@engine/words";
import { readJsonObject, type JsonReading } from "../../typed/json";
import { describeValue } from "../describe/values";

// A leaf's values as JSON text, in which every number has the digits that it was written with.

export const NUMBER_TEXT = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

/** Values and their digits go together: two long numbers may differ in their digits alone. */
export function valuesOf({ fields, exactNumbers, unreadableFields }: LeafFields): LeafFields {
  return { fields, exactNumbers, unreadableFields };
}

/** The text of each field, by name. */
export function writtenFields({ fields, exactNumbers }: LeafFields): Map<string, string> {
  if (!exactNumbers) {
    return new Map(Object.entries(fields).map(([name, value]) => [name, JSON.stringify(value)]));
  }
  const { shape, numbers } = splitNumbers(writeFields({ fields, exactNumbers }));
  const members = Object.entries(shape as JsonObject);
  return new Map(members.map(([name, value]) => [name, joinNumbers(value, numbers)]));
}

export function fieldsFrom(written: Iterable<readonly [name: string, text: string]>): LeafFields {
  const members = Array.from(written, ([name, text]) => `${JSON.stringify(name)}:${text}`);
  return readFields(`{${members.join(",")}}`);
}

/** The text of each item, if it is a list. */
export function writtenItems(text: string): string[] | undefined {
  const { shape, numbers } = splitNumbers(text);
  return Array.isArray(shape) ? shape.map((item) => joinNumbers(item, numbers)) : undefined;
}

/** The text inside, if it is a text. */
export function textIn(written: string): string | undefined {
  return written.startsWith('"') ? (JSON.parse(written) as string) : undefined;
}

export function indented(json: string): string {
  const { shape, numbers } = splitNumbers(json);
  return joinNumbers(shape, numbers, 2);
}

/** Only an application's own code can take a whole number of any length. */
export function readTypedFields(typed: string, isOwn: boolean): JsonReading<LeafFields> {
  // As many digits, so that a fault is still told at its place.
  const shortened = typed.replace(/[1-9]\d{15,}/g, (digits) => "1".padEnd(digits.length, "0"));
  const { value, ...failure } = readJsonObject(isOwn ? shortened : typed);
  if (!isObject(value)) return failure;
  const read = readFields(typed.trim());
  if (read.unreadableFields === undefined) return { value: read };
  return { error: "A number here is too large for any program. Write it in quotes.", line: 1 };
}

/** One value as JSON text on one line, if it is valid. */
export function writtenValue(typed: string): string | undefined {
  const { value } = readTypedFields(`{"it":${typed}}`, true);
  const written = value && writtenFields(value);
  return written?.size === 1 ? written.get("it") : undefined;
}

/** The node with other fields. A number that is still among them keeps its digits. */
export function withFields(
  node: LeafNode,
  fields: JsonObject,
  digits = node.exactNumbers,
): LeafNode {
  const { unreadableFields, exactNumbers, ...leaf } = node;
  const written = digits?.length ? writeFields({ fields, exactNumbers: digits }) : undefined;
  const kept = readFields(written).exactNumbers;
  return { ...leaf, fields, ...(kept && { exactNumbers: kept }) };
}

/** Each field in words. A number that would lose a digit in words stands as it was written. */
export function describeFields(node: LeafFields): Map<string, string> {
  const written = node.exactNumbers && writtenFields(node);
  return new Map(
    Object.entries(node.fields).map(([name, value]) => {
      const text = written?.get(name);
      const isPlain = text === undefined || text === JSON.stringify(value);
      return [name, isPlain ? describeValue(value) : describeWritten(text)];
    }),
  );
}

function describeWritten(text: string): string {
  const items = writtenItems(text);
  if (items?.every((item) => NUMBER_TEXT.test(item))) return listed(items);
  return NUMBER_TEXT.test(text) ? text : isolated(clipped(text));
}
