import { isObject } from "@engine/json";
import { BUILT_IN_LEAVES } from "@engine/leaves/built-in";
import { z } from "zod";
import { schemaPath } from "./file-names";
import * as forms from "./forms";
import { LINES, printJson } from "./print-json";
import type { Files } from "./read-files";
import { workflowSchema } from "./workflow-schema";

type Schema = Record<string, unknown>;

/** The JSON Schemas that a folder's files point at, so that an editor completes and checks them. */
export function schemaFiles(): Files {
  const rule = schemaOf(forms.ruleForm);
  const nodeOfRule = { node: { $ref: "floe-rule.json#/definitions/node" } };
  const all = {
    rule: { ...rule, definitions: { node: nodeSchema(), text: TEXT } },
    shared: { ...schemaOf(forms.sharedForm), definitions: nodeOfRule },
    list: schemaOf(forms.listForm),
    facts: schemaOf(forms.factsForm),
    workflow: workflowSchema(),
  };
  return new Map(Object.entries(all).map(([name, it]) => [schemaPath(name), printJson(it)]));
}

const TEXT = {
  anyOf: [
    { type: "string" },
    {
      type: "object",
      properties: { [LINES]: { type: "array", items: { type: "string" } } },
      required: [LINES],
      additionalProperties: false,
    },
  ],
};

function schemaOf(form: z.core.$ZodType): Schema {
  return z.toJSONSchema(form, { target: "draft-7", io: "input", unrepresentable: "any" });
}

function partOf(form: z.core.$ZodType): Schema {
  const { $schema, definitions, ...part } = schemaOf(form);
  return part;
}

function nodeSchema(): Schema {
  const leaf = partOf(forms.leafForm) as { properties: { leaf: Schema } };
  leaf.properties.leaf.examples = BUILT_IN_LEAVES.map(({ name }) => name);
  const allOf = BUILT_IN_LEAVES.map(({ name, fields }) => ({
    if: { properties: { leaf: { const: name } } },
    then: { properties: { fields: withLines(fields ? partOf(fields) : {}) } },
  }));
  const others = [forms.groupForm, forms.refForm, forms.missingForm].map(partOf);
  return { anyOf: [{ ...leaf, allOf }, ...others] };
}

/** Wherever a field is free text, it may be written as lines. */
function withLines(schema: unknown): unknown {
  if (Array.isArray(schema)) return schema.map(withLines);
  if (!isObject(schema)) return schema;
  // A part that refers to itself, such as any JSON value, is left for the engine to check.
  if (schema.$ref) return {};
  if (schema.type === "string" && !schema.enum && !schema.const)
    return { $ref: "#/definitions/text" };
  return Object.fromEntries(Object.entries(schema).map(([key, value]) => [key, withLines(value)]));
}
