import { findLeaf, type CatalogLeaf } from "@/lib/domain/rules/clients/catalog";
import { kindOfField } from "@/lib/domain/rules/clients/field-types";
import {
  fieldsFrom,
  readTypedFields,
  textIn,
  writtenFields,
  writtenValue,
} from "@/lib/domain/rules/leaves/written-fields";
import { badInput, Refusal } from "@/lib/platform/refusal";
import { id } from "@/lib/rules/core/schemas";
import { readNode, RecordError, writeFields, writeNode } from "@engine/ice/records";
import { isObject, type JsonObject } from "@engine/json";
import type { RuleNode } from "@engine/tree/model";
import { z } from "zod";
import { inBody, maybe, optional, times, windowOf } from "./inputs";

const idList = z
  .string()
  .regex(/^\s*\d{1,15}\s*(,\s*\d{1,15}\s*)*$/, "write node ids with commas between them")
  .transform((ids) => ids.split(",").map(Number));

export const confEdit = inBody.extend({
  iceId: id,
  selectId: id,
  editType: z.int().min(1).max(6),
  lane: optional(z.string()),
  ...times.shape,
  name: optional(z.string().max(500)),
  inverse: optional(z.boolean()),
  nodeType: maybe(z.int().min(0).max(12)),
  confName: optional(z.string().max(500)),
  confField: optional(z.string()),
  multiplexIds: optional(idList),
  parentId: optional(id),
  index: maybe(z.int()),
  nextId: optional(id),
  moveTo: maybe(z.int()),
  moveToParentId: optional(id),
  moveToNextId: optional(id),
});
export type ConfEdit = z.infer<typeof confEdit>;

const isLeafType = (type: unknown): boolean => type === 5 || type === 6 || type === 7;

/** A stored record with the request's properties in place of its own: one left out is reset. */
export function withProperties(
  record: JsonObject,
  edit: ConfEdit,
  classes: CatalogLeaf[],
): RuleNode {
  const { name, inverse, timeType, start, end } = edit;
  windowOf(edit);
  const described = findLeaf(classes, String(record.confName));
  const confField = isLeafType(record.type) ? adjusted(edit.confField, described) : undefined;
  // Ice shows a node that is off as one whose time is over, so another time switches it on.
  const own = isObject(record.floe) ? record.floe : {};
  const floe = timeType === record.timeType && end === record.end ? own : { notes: own.notes };
  try {
    return readNode({ ...record, name, inverse, timeType, start, end, confField, floe });
  } catch (error) {
    throw error instanceof RecordError ? badInput(error.message) : error;
  }
}

export function newNode(edit: ConfEdit, classes: CatalogLeaf[]): RuleNode {
  const record = { id: 0, type: edit.nodeType ?? 0, confName: edit.confName ?? "" };
  return withProperties(record, edit, classes);
}

/** An empty name keeps the old one, and so does an absent type its class and fields. */
export function convertedNode(node: RuleNode, edit: ConfEdit, classes: CatalogLeaf[]): RuleNode {
  const named = { ...edit, name: edit.name ?? node.name };
  if (edit.nodeType === undefined) {
    const record = writeNode(node);
    return withProperties(record, { ...named, confField: record.confField?.toString() }, []);
  }
  const record = writeNode({ ...node, notes: undefined });
  const shape = { type: edit.nodeType, confName: edit.confName ?? "" };
  return withProperties({ ...record, ...shape }, named, classes);
}

/** As in Ice, a text given for a field of another type is read as JSON, and the names are sorted. */
function adjusted(
  confField: string | undefined,
  leaf: CatalogLeaf | undefined,
): string | undefined {
  if (confField === undefined) return undefined;
  const { value, error } = readTypedFields(confField, true);
  if (!value) throw new Refusal(400, "bad_fields", `confField: ${error}`);
  if (!leaf) return confField;
  const members = [...writtenFields(value)].map(([name, written]): [string, string] => {
    const type = leaf.fields.find(({ field }) => field === name)?.type;
    const text = textIn(written);
    if (text === undefined || !type || kindOfField(type) === "text") return [name, written];
    const read = writtenValue(text) ?? (kindOfField(type) ? undefined : written);
    if (read !== undefined) return [name, read];
    const message = `confField: "${name}" is of type ${type}, and cannot be ${written}. Correct it.`;
    throw new Refusal(400, "bad_fields", message);
  });
  return writeFields(fieldsFrom(members.sort(([a], [b]) => (a < b ? -1 : 1))));
}
