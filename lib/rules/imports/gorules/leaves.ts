import type { JsonObject } from "@engine/json";
import { LEAF } from "@engine/leaves/names";
import { clipped } from "@engine/words";
import type { StepSettings } from "@engine/zen/steps/settings";
import { functionFields } from "./functions";
import { mistakeIn } from "./mistakes";
import { tableFields } from "./table";
import { refusal, type ModelNode, type NodeOf, type Transform } from "./model";

export interface Reading {
  notices: string[];
  /** The id of the rule for a sub-decision's key, if there is one yet. */
  ruleFor(key: string): number | undefined;
}

export function conditionOf(node: ModelNode, condition: string, { notices }: Reading): string {
  const mistake = condition && mistakeIn(node, "a condition", condition, "value");
  if (mistake) notices.push(`Node "${node.name}": ${mistake}. It never holds, as in ZEN.`);
  return mistake ? "false" : condition || "true";
}

function setFields(node: NodeOf<"expressionNode">, { notices }: Reading): JsonObject {
  const assignments = node.content.expressions.flatMap(({ key, value }) => {
    if (!key && value)
      notices.push(`Node "${node.name}": “${clipped(value, 60)}” has no key, and is left out.`);
    if (!key || !value) return [];
    // What ZEN cannot read fails the run there too, and so stays as a problem to mend.
    mistakeIn(node, key, value, "value");
    return { key, zen: value };
  });
  return { assignments };
}

function transformOf({
  inputField,
  outputPath,
  executionMode,
  passThrough,
}: Transform): StepSettings {
  return {
    ...(inputField?.trim() && { inputField }),
    ...(executionMode === "loop" && { loop: true }),
    ...(outputPath?.trim() && { outputPath }),
    ...(passThrough && { passThrough }),
  };
}

/** ZEN passes over a schema that is not JSON. */
function schemaOf(
  { name, content }: NodeOf<"inputNode" | "outputNode">,
  { notices }: Reading,
): StepSettings {
  const schema = content?.schema?.trim();
  try {
    return schema && JSON.parse(schema) !== null ? { schema } : {};
  } catch {
    notices.push(`Node "${name}": its schema is not JSON, and is left out.`);
    return {};
  }
}

/** A node's leaf, with those of its step's settings that the node itself decides. */
export function leafOf(
  node: ModelNode,
  reading: Reading,
): [leaf: string, JsonObject, StepSettings] {
  switch (node.type) {
    case "inputNode":
    case "outputNode":
      return [LEAF.set, {}, schemaOf(node, reading)];
    case "switchNode":
      return [LEAF.set, {}, {}];
    case "decisionTableNode":
      return [LEAF.table, tableFields(node, reading.notices), transformOf(node.content)];
    case "expressionNode":
      return [LEAF.set, setFields(node, reading), transformOf(node.content)];
    case "functionNode":
      return [LEAF.script, functionFields(node), {}];
    case "decisionNode": {
      const { key } = node.content;
      const model = reading.ruleFor(key);
      return [LEAF.call, { file: key, ...(model && { model }) }, transformOf(node.content)];
    }
    case "customNode":
      throw refusal(
        node,
        `it is of the custom kind "${node.content.kind}", which only your application has. Put a function in its place.`,
      );
  }
}
