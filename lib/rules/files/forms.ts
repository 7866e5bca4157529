import { timeZoneField } from "@engine/leaves/time-zone";
import { KEY, VALUE_TYPES } from "@engine/lookups/lookup";
import { LEAF_KINDS, RELATIONS } from "@engine/tree/model";
import { recurrenceSchema } from "@engine/tree/recurrence";
import { z } from "zod";
import { fact, MAX_FACTS, MAX_SAMPLES, sample } from "../core/fact-list";
import { jsonObject, MAX_ID, state } from "../core/schemas";
import { MAX_TESTS, newTest, testId } from "../rule-tests/schemas";

// What each file may hold. The same schemas check a file and are published for editors.
// They take all that a store can hold, so they are looser than the editor is about names.

export const FORMAT = 1;

const anyId = z.int().min(0).max(MAX_ID);
const id = anyId.optional().describe("Leave it out for something new: a push fills it in");
const schemaLink = z.string().optional();

const MOMENT = "write a time with its zone, as in 2026-03-01T09:00:00Z";
const moment = z.union([z.iso.datetime({ offset: true, error: MOMENT }), z.number()], MOMENT);
export type Moment = z.infer<typeof moment>;

const timeWindow = z.strictObject({ start: moment.optional(), end: moment.optional() });

/** A node is checked on its own, by the form that its members choose. The id links the schema. */
const node = z
  .unknown()
  .refine((it) => it !== undefined, "write a node")
  .meta({ id: "node" });

const anyNode = {
  id,
  name: z.string().optional(),
  off: z.boolean().optional().describe("A node that is switched off answers NONE"),
  inverse: z.boolean().optional().describe("Turns TRUE into FALSE, and FALSE into TRUE"),
  window: timeWindow.extend({ repeat: recurrenceSchema.optional() }).optional(),
  onError: state.optional().describe("What it answers when it fails"),
  guard: node.optional().describe("Runs first. If it answers FALSE, so does this node"),
  notes: jsonObject.optional().describe("The editor's own. No run reads it"),
  extra: jsonObject.optional().describe("What Ice stored and Floe has no use for"),
};

export const groupForm = z.strictObject({
  ...anyNode,
  group: z
    .enum(RELATIONS)
    .describe('"and" stops at a FALSE and "any" at a TRUE. The others run every child'),
  parallel: z.boolean().optional(),
  each: z
    .strictObject({ list: z.string(), item: z.string() })
    .optional()
    .describe("Runs the children once for each item of a list"),
  children: z.array(node),
});

export const leafForm = z.strictObject({
  ...anyNode,
  leaf: z.string().describe("A built-in leaf, such as floe.Condition, or one of your own"),
  kind: z.enum(LEAF_KINDS).optional().describe("Needed only for a leaf of your own"),
  fields: jsonObject.optional(),
  unreadableFields: z.string().optional().describe("Stored fields that are no JSON object"),
});

export const refForm = z.strictObject({
  ref: anyId.describe("The id of a node that is written elsewhere in the folder"),
});

export const missingForm = z.strictObject({
  missing: anyId.describe("The store links to a node with this id, which it does not have"),
});

export const testForm = z.strictObject({
  name: newTest.shape.name,
  id: testId.optional(),
  at: moment.optional().describe("The clock during the test"),
  facts: jsonObject,
  expect: z.strictObject({
    state: state.nullable().describe("The rule's answer"),
    facts: jsonObject.describe("Every fact that the rule changes, by its dotted path"),
  }),
  ignored: newTest.shape.ignored.describe("The paths of results that may be anything"),
});

const folder = z.string().optional().describe("Only where a directory cannot have that name");

export const ruleForm = z.strictObject({
  $schema: schemaLink,
  id,
  name: z.string(),
  folder,
  scenes: z.array(z.string().regex(/^[^,]+$/, "write a scene's name, without commas")).optional(),
  type: z.string().optional(),
  enabled: z.boolean().optional(),
  window: timeWindow.optional(),
  debug: z.number().optional(),
  extra: anyNode.extra,
  root: node,
  parts: z.array(node).optional().describe("Branches too deep to nest, which a ref leads to"),
  tests: z.array(testForm).max(MAX_TESTS).optional(),
});

export const sharedForm = z.strictObject({
  $schema: schemaLink,
  node,
  parts: ruleForm.shape.parts,
});

const key = z.string().regex(KEY, "use letters and digits, with a letter first");
const cell = z.union([z.string(), z.number(), z.boolean()], "write the cell as text");

export const listForm = z.strictObject({
  $schema: schemaLink,
  id,
  node: id,
  name: z.string(),
  key: key.describe("Formulas read it as $app.key"),
  type: z.enum(VALUE_TYPES).optional().describe("Of a constant"),
  value: cell.optional().describe("Of a constant"),
  columns: z
    .array(z.strictObject({ key, label: z.string(), type: z.enum(VALUE_TYPES) }))
    .optional(),
  rows: z.array(z.array(cell)).optional(),
});

export const factsForm = z.strictObject({
  $schema: schemaLink,
  timeZone: timeZoneField,
  facts: z.array(fact.strict()).max(MAX_FACTS),
  samples: z.array(sample.strict()).max(MAX_SAMPLES).optional(),
});

/** The server checks the rest, as it does for any deploy. */
export const workflowForm = z.looseObject({ workflow_name: z.string("name the workflow").min(1) });

export function readMoment(given: Moment): number {
  return typeof given === "number" ? given : Date.parse(given);
}

/** A number where ISO text cannot say it exactly. */
export function writeMoment(time: number): Moment {
  const isPlain = Number.isInteger(time) && time >= 0 && time < Date.UTC(10_000, 0);
  return isPlain ? new Date(time).toISOString().replace(".000Z", "Z") : time;
}

/** A window with its bounds read or written. */
export function withBounds<From, To, Window extends { start?: From; end?: From }>(
  window: Window | undefined,
  convert: (bound: From) => To,
): (Omit<Window, "start" | "end"> & { start?: To; end?: To }) | undefined {
  if (!window) return undefined;
  const { start, end, ...rest } = window;
  const bound = (given?: From): To | undefined =>
    given === undefined ? undefined : convert(given);
  return { start: bound(start), end: bound(end), ...rest };
}
