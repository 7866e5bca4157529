import { isObject, type JsonObject } from "@engine/json";
import { LEAF_KINDS, RELATIONS, type RuleNode } from "@engine/tree/model";
import { recurrenceSchema } from "@engine/tree/recurrence";
import { z } from "zod";

/** Leaves room to count upwards from any id without losing precision. */
export const MAX_ID = 10 ** 15 - 1;

export const id = z.number().int().min(1).max(MAX_ID);
export const versionNumber = z.number().int().min(0);
export const state = z.enum(["TRUE", "FALSE", "NONE", "SHUT_DOWN"]);

/** Any JSON object, taken as it is: a copy would cost time and drop a `__proto__` key. */
export const jsonObject = z
  .unknown()
  .refine(isObject, "must be a JSON object")
  .meta({ type: "object" }) as unknown as z.ZodType<JsonObject>;

const time = z.number().int();
const timeWindow = z.object({ start: time.optional(), end: time.optional() });

const nodeBase = z.object({
  id,
  name: z.string().max(500).optional(),
  guard: id.optional(),
  inverse: z.boolean().optional(),
  window: timeWindow.extend({ repeat: recurrenceSchema.optional() }).optional(),
  onError: state.optional(),
  off: z.boolean().optional(),
  notes: jsonObject.optional(),
  extra: jsonObject.optional(),
});

export const ruleNode: z.ZodType<RuleNode> = z
  .discriminatedUnion("type", [
    nodeBase.extend({
      type: z.literal("group"),
      relation: z.enum(RELATIONS),
      parallel: z.boolean().optional(),
      each: z.object({ list: z.string().max(500), item: z.string().max(200) }).optional(),
      children: z.array(z.number().int().min(0)),
    }),
    nodeBase.extend({
      type: z.literal("leaf"),
      kind: z.enum(LEAF_KINDS),
      leaf: z.string().max(500),
      fields: jsonObject,
      unreadableFields: z.string().optional(),
      exactNumbers: z.array(z.string().regex(/^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/)).optional(),
    }),
  ])
  .meta({ title: "RuleNode" });

export const ruleName = z.string().trim().min(1, "give the rule a name").max(200);
export const sceneName = z
  .string()
  .trim()
  .min(1)
  .max(200)
  .regex(/^[^,]*$/, "a scene's name cannot hold a comma");

/** What an editor may change in a draft. The folder and the on-off switch take effect at once. */
export const ruleSettings = z.object({
  name: z.string().max(200),
  root: id,
  scenes: z.array(sceneName).max(200),
  type: z.string().max(200).optional(),
  window: timeWindow.optional(),
  debug: z.number().int().min(0).max(255),
});
export type RuleSettings = z.infer<typeof ruleSettings>;

/** How a publisher answers the objections to a release. */
export const releaseOptions = z.object({
  note: z.string().max(2000).optional(),
  confirm: z.array(z.string()).optional().describe("Codes of the objections that you accept"),
  override: z
    .string()
    .trim()
    .min(1)
    .max(2000)
    .optional()
    .describe("An admin's reason for overriding"),
});
export type ReleaseOptions = z.infer<typeof releaseOptions>;

export const releaseResult = z.object({ version: versionNumber, warning: z.string().optional() });

/** The same options in a query, where the codes are separated by commas. */
export const releaseQuery = releaseOptions.extend({
  confirm: z
    .string()
    .transform((codes) => codes.split(","))
    .optional()
    .describe("Codes of the objections that you accept"),
});
