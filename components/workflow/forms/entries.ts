import type { Action, Definition } from "@/lib/domain/workflows/definition";
import { isBlank, valueOf, type FieldValues } from "@/lib/domain/workflows/field-values";
import { fieldsOfAction } from "@/lib/domain/workflows/form";
import type { Json } from "@engine/json";

/** What a form holds for a field: a value, files that were just chosen, or nothing. */
export type Entry = Json | File | (Json | File)[] | undefined;

/** By field name. Null empties a field. */
export type Entries = ReadonlyMap<string, Entry>;

const isEmpty = (entry: Entry): boolean =>
  typeof entry === "string"
    ? entry.trim() === ""
    : !(entry instanceof File) && isBlank(entry as Json);

/** What was entered, and what is required. The rest is not sent, so it cannot undo another's change. */
export function entriesToSend(
  definition: Definition,
  action: Action,
  typed: Entries,
  held: FieldValues,
): Entries {
  const fields = fieldsOfAction(definition, action).filter(
    ({ name, formula }) => !formula && (typed.has(name) || action.required_fields.includes(name)),
  );
  return new Map(
    fields.flatMap(({ name }): [string, Entry][] => {
      const entry = typed.has(name) ? typed.get(name) : valueOf(held, name);
      if (!isEmpty(entry)) return [[name, entry]];
      return action.required_fields.includes(name) ? [] : [[name, null]];
    }),
  );
}

function described(entry: Entry): Json {
  if (entry instanceof File)
    return { filename: entry.name, mimeType: entry.type, size: entry.size };
  return Array.isArray(entry) ? entry.map(described) : (entry ?? null);
}

/** With a description for each file, as the checks read it. */
export function valuesOf(entries: Entries): FieldValues {
  return [...entries].map(([name, entry]) => ({
    name,
    value: isEmpty(entry) ? null : described(entry),
  }));
}

/** The body of a request. A file that the process has already is only named. */
export function bodyOf(
  members: Record<string, string | number>,
  entries: Entries,
): FormData | object {
  const isFile = (part: unknown): part is File => part instanceof File;
  if (![...entries.values()].flat().some(isFile))
    return { ...members, fields: Object.fromEntries(entries) };
  const form = new FormData();
  const values = new Map<string, Entry>();
  for (const [name, entry] of entries) {
    for (const file of [entry].flat().filter(isFile)) form.append(`field.${name}`, file);
    if (!isFile(entry))
      values.set(name, Array.isArray(entry) ? entry.filter((part) => !isFile(part)) : entry);
  }
  for (const [name, value] of Object.entries(members)) form.set(name, String(value));
  form.set("fields", JSON.stringify(Object.fromEntries(values)));
  return form;
}
