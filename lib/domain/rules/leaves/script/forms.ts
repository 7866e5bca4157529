import { isObject, type JsonObject } from "@engine/json";
import { LEAF } from "@engine/leaves/names";
import { splitPath, type Path } from "@engine/roam/path";
import type { LeafNode } from "@engine/tree/model";
import {
  asFormula,
  readAssignments,
  writeAssignment,
  type Source,
} from "../../conditions/assignments";
import type { Edit } from "../../edit/edit";

/** The ways to write a result. A node runs one, and keeps the others in its notes. */
export type Form = "condition" | "values" | "javascript" | "aviator";

const NAME = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;

export function formOf({ leaf, fields }: LeafNode): Form {
  if (leaf === LEAF.set) return "values";
  if (leaf === LEAF.condition) return "condition";
  return fields.language === "javascript" ? "javascript" : "aviator";
}

/** Turns a Condition, a Set or a Script into another form, as it was last left or else as a fresh start. */
export function switchForm(node: LeafNode, form: Form): Edit {
  const { id, notes } = node;
  const { [form]: kept, ...others } = isObject(notes?.forms) ? (notes.forms as JsonObject) : {};
  const forms = { ...others, [formOf(node)]: node.fields };
  const leaf = form === "values" ? LEAF.set : form === "condition" ? LEAF.condition : LEAF.script;
  const fields = isObject(kept) ? kept : firstFields(node, form);
  return {
    type: "batch",
    edits: [
      { type: "set-node", id, set: { leaf, notes: { ...notes, forms } } },
      { type: "set-fields", id, fields },
    ],
  };
}

function firstFields(node: LeafNode, form: Form): JsonObject {
  if (form === "values") return { assignments: [], numbers: "decimal" };
  if (form === "condition") return { formula: "" };
  const { key } = node.fields;
  const script = { language: form, source: "", ...(key ? { key } : {}) };
  if (form === "aviator") return { ...script, numbers: "decimal" };
  return formOf(node) === "values" ? { ...script, source: scriptFor(node.fields) } : script;
}

/** How a script reads a fact, as in `$order.total` or `$["Applicant Age"]`. */
export function factSource([first = "", ...rest]: Path): string {
  const member = (key: string): string => (NAME.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`);
  return `$${NAME.test(first) ? first : member(first)}${rest.map(member).join("")}`;
}

type Members = Map<string, Source | Members>;

/** A script that sets what a Set does. A formula is in another language, so it is left to write. */
function scriptFor(fields: JsonObject): string {
  const top: Members = new Map();
  for (const { key, source: given, action } of readAssignments(fields) ?? []) {
    const source: Source = action
      ? { from: "formula", expression: `${action} ${asFormula(given)}` }
      : given;
    const path = splitPath(key);
    if (key)
      path
        .slice(0, -1)
        .reduce(membersAt, top)
        .set(path.at(-1) ?? "", source);
  }
  return `output = ${objectSource(top, [])};\n`;
}

function membersAt(holder: Members, key: string): Members {
  const found = holder.get(key);
  const members: Members = found instanceof Map ? found : new Map();
  holder.set(key, members);
  return members;
}

function objectSource(members: Members, path: Path): string {
  const lines = Array.from(members, ([key, member]) => {
    const value = member instanceof Map ? objectSource(member, [...path, key]) : sourceOf(member);
    return `${NAME.test(key) ? key : JSON.stringify(key)}: ${value},`;
  });
  // A Set leaves a record's other members alone, where an output replaces the record.
  if (path.length > 0) lines.unshift(`...${factSource(path)},`);
  return `${["{", ...lines].join("\n").replaceAll("\n", "\n  ")}\n}`;
}

function sourceOf(source: Source): string {
  if (source.from === "fact") return factSource(splitPath(source.path));
  if (source.from === "value") return JSON.stringify(source.value ?? null, null, 2);
  return `null /* was: ${source.expression.replaceAll("*/", "* /")} */`;
}

/** What a Set gives, by key, if it is the same whatever the facts. */
export function staticValues(fields: JsonObject): JsonObject | undefined {
  const rows = readAssignments(fields)?.filter(
    ({ key, source }) => key || source.from !== "value" || source.value !== undefined,
  );
  if (!rows) return undefined;
  const entries = rows.flatMap(({ key, source, action }) =>
    !action && source.from === "value" && source.value !== undefined
      ? [[key, source.value] as const]
      : [],
  );
  const values = Object.fromEntries(entries);
  return Object.keys(values).length === rows.length ? values : undefined;
}

export function withStaticValues(fields: JsonObject, values: JsonObject): JsonObject {
  const assignments = Object.entries(values).map(([key, value]) =>
    writeAssignment({ key, source: { from: "value", value } }),
  );
  return { ...fields, assignments };
}
