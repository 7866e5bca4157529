import { isObject, type Json } from "@engine/json";
import type { LeafClass } from "@engine/leaves/leaf";
import { z } from "zod";
import { nearestName, type JsonFile, type JsonPath } from "./json-file";

type Schema = Record<string, unknown>;

const schemas = new Map<LeafClass, Schema>();

/**
 * The engine passes over a field that it does not know, so a table with "hitpolicy" would quietly
 * take the default. Only near misses are refused: a store may hold fields of other programs.
 */
export function refuseMisspeltFields(
  file: JsonFile,
  leaf: LeafClass,
  fields: Json,
  path: JsonPath,
): void {
  if (!leaf.fields) return;
  const schema =
    schemas.get(leaf) ?? z.toJSONSchema(leaf.fields, { io: "input", unrepresentable: "any" });
  schemas.set(leaf, schema);
  check(file, formsOf(schema), fields, path);
}

function check(file: JsonFile, forms: Schema[], value: Json, path: JsonPath): void {
  if (forms.length === 0) return;
  if (Array.isArray(value)) {
    const items = forms.flatMap((form) => formsOf(form.items));
    value.forEach((item, at) => check(file, items, item, [...path, at]));
  }
  if (!isObject(value)) return;
  const members = forms.flatMap(({ properties }) => Object.entries(properties ?? {}));
  const absent = members.map(([name]) => name).filter((name) => !Object.hasOwn(value, name));
  for (const [key, member] of Object.entries(value)) {
    const own = members.filter(([name]) => name === key);
    const near = own.length === 0 && nearestName(key, absent);
    if (near)
      throw file.fault([...path, key], `"${key}" means nothing here. Did you mean "${near}"?`);
    check(
      file,
      own.flatMap(([, schema]) => formsOf(schema)),
      member as Json,
      [...path, key],
    );
  }
}

/** A schema, and all that it combines. */
function formsOf(schema: unknown): Schema[] {
  if (!isObject(schema)) return [];
  return [schema, ...[schema.anyOf, schema.oneOf, schema.allOf].flat().flatMap(formsOf)];
}
