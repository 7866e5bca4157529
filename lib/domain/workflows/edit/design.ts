import { isObject, sameJson, type JsonObject } from "@engine/json";
import { OWNER, type Definition, type Layout } from "../definition";
import { errorsOf, type WorkflowProblem } from "../problem";
import { readDefinition } from "../read-definition";
import { admitsEveryone } from "../spellings";
import { withPlaces } from "./arrange";
import { newAction, newState } from "./new-parts";

/** What the designer edits. The definition also carries the keys that Floe has no use for. */
export interface Design {
  definition: Definition;
  layout: Layout;
}

/** The smallest workflow that deploys. */
export function blankDesign(name: string, title?: string): Design {
  const submit = { ...newAction("submit", "Submit"), access_role: [OWNER], next_state: "done" };
  const definition: Definition = {
    workflow_name: name,
    version: 1,
    ...(title && { meta: { title } }),
    private: true,
    start_state: "new",
    end_state: ["done"],
    fields: [],
    states: [{ ...newState("new", "New"), actions: [submit] }, newState("done", "Done")],
  };
  return { definition, layout: withPlaces(definition, {}) };
}

/** Keys whose meaning has moved to another key. In `meta` and `set_fields` nothing is respelt. */
const RESPELT = ["access_roles", "times", "builtin_check", "builtin_params"];

function isRespelt(source: Record<string, unknown>, key: string): boolean {
  if (key !== "access_roles") return RESPELT.includes(key);
  // Two lists that differ are a problem for the author to settle, so both stay.
  const lists = [source.access_role, source.access_roles];
  return lists.some(admitsEveryone) || sameJson(lists[0], lists[1]);
}

function withUnknownKeys(read: unknown, source: unknown): unknown {
  if (Array.isArray(read) && Array.isArray(source))
    return read.map((item, index) => withUnknownKeys(item, source[index]));
  if (!isObject(read) || !isObject(source) || read === source) return read;
  const known = Object.entries(read)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, withUnknownKeys(value, source[key])]);
  const isUnset = (value: unknown): boolean => value == null || sameJson(value, []);
  const unknown = Object.entries(source).filter(
    ([key, value]) => !Object.hasOwn(read, key) && !isUnset(value) && !isRespelt(source, key),
  );
  return Object.fromEntries([...known, ...unknown]);
}

function isLayout(value: unknown): value is Layout {
  const isPoint = (point: unknown): boolean =>
    isObject(point) && Number.isFinite(point.x) && Number.isFinite(point.y);
  return isObject(value) && Object.values(value).every(isPoint);
}

export type Opened = { design: Design } | { design?: undefined; problems: WorkflowProblem[] };

/** Takes in a definition in any spelling. Only one that lacks a definition's shape is refused. */
export function openDesign(source: unknown, layout: Layout = {}): Opened {
  const { definition: read, problems } = readDefinition(source);
  if (!read) return { problems: errorsOf(problems) };
  const definition = withUnknownKeys(read, source) as Definition;
  const { layout: exported, ...meta } = definition.meta ?? {};
  const rest = Object.keys(meta).length > 0 ? meta : undefined;
  if (!isLayout(exported))
    return { design: { definition, layout: withPlaces(definition, layout) } };
  return {
    design: { definition: { ...definition, meta: rest }, layout: withPlaces(definition, exported) },
  };
}

/** A file that deploys as it is. The diagram travels in `meta`, which servers leave alone. */
export function exportDesign({ definition, layout }: Design): string {
  const meta: JsonObject = { layout, ...definition.meta };
  return `${JSON.stringify({ ...definition, meta }, null, 2)}\n`;
}
