import { isObject } from "@engine/json";
import { parseJson } from "@engine/json-text";
import { messageOf } from "@engine/tree/fault";
import { z } from "zod";
import { ImportError } from "../sheets/import-error";

const MOST_NODES = 1000;

const text = z.string().nullish();
const transform = z.object({
  inputField: text,
  outputPath: text,
  executionMode: z.enum(["single", "loop"]).nullish(),
  passThrough: z.boolean().nullish(),
});
const hitPolicy = z.enum(["first", "collect"]);
const column = z.object({ id: z.string(), name: text, field: text });

function kind<const Type extends string, Content extends z.ZodType>(
  type: Type,
  content: Content,
): z.ZodObject<{ id: z.ZodString; name: z.ZodString; type: z.ZodLiteral<Type>; content: Content }> {
  return z.object({ id: z.string(), name: z.string(), type: z.literal(type), content });
}

const withSchema = z.object({ schema: text }).nullish();
const node = z.discriminatedUnion("type", [
  kind("inputNode", withSchema),
  kind("outputNode", withSchema),
  kind("customNode", z.object({ kind: z.string() })),
  kind("functionNode", z.union([z.string(), z.object({ source: z.string() })])),
  kind("decisionNode", transform.extend({ key: z.string() })),
  kind(
    "expressionNode",
    transform.extend({ expressions: z.array(z.object({ key: z.string(), value: z.string() })) }),
  ),
  kind(
    "decisionTableNode",
    transform.extend({
      hitPolicy,
      inputs: z.array(column),
      outputs: z.array(column),
      rules: z.array(z.record(z.string(), z.string())),
    }),
  ),
  kind(
    "switchNode",
    z.object({
      hitPolicy: hitPolicy.default("first"),
      statements: z.array(z.object({ id: z.string(), condition: z.string() })),
    }),
  ),
]);

const model = z.object({
  nodes: z.array(node).max(MOST_NODES, `a model can have ${MOST_NODES} nodes`),
  edges: z
    .array(z.object({ sourceId: z.string(), targetId: z.string(), sourceHandle: text }))
    .max(MOST_NODES * 5),
  tests: z.unknown().optional(),
});

export type Model = z.infer<typeof model>;
export type ModelNode = Model["nodes"][number];
export type NodeOf<Type extends ModelNode["type"]> = Extract<ModelNode, { type: Type }>;
export type Transform = z.infer<typeof transform>;

/** Tells a model from an export of rules, also where its JSON is broken. */
export function isGoRulesModel(json: string): boolean {
  // A file that was cut short has lost its edges.
  const hasGraph = /"edges"\s*:\s*\[|"inputNode"|vnd\.gorules\.decision/.test(json);
  return hasGraph && /"nodes"\s*:\s*\[/.test(json) && !/"confs"\s*:\s*\[/.test(json);
}

export function refusal(at: Pick<ModelNode, "name">, reason: string): ImportError {
  return new ImportError("unsupported", `Node "${at.name}": ${reason}`);
}

function parsed(json: string): unknown {
  try {
    return parseJson(json, { subject: "The model is" });
  } catch (error) {
    throw new ImportError("bad_json", messageOf(error));
  }
}

export function readModel(json: string): Model {
  const given = parsed(json);
  const { data, error } = model.safeParse(given);
  if (data) return data;
  const { path, message } = error.issues[0]!;
  const nodes = isObject(given) && Array.isArray(given.nodes) ? given.nodes : [];
  const at = path[0] === "nodes" ? nodes[Number(path[1])] : undefined;
  const place =
    isObject(at) && at.name
      ? `Node "${String(at.name)}", ${path.slice(2).join(".")}`
      : path.join(".");
  const remedy = "Open the model in GoRules' editor, and save it again.";
  throw new ImportError("bad_model", `${place}: ${message}. ${remedy}`);
}
