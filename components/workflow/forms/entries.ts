import type { Action, Definition } from "@/lib/domain/workflows/definition";
import { isFileValue, valueText } from "@/lib/domain/workflows/field-values";
import { validateInput, type InputFault } from "@/lib/domain/workflows/validate-input";
import type { Json } from "@engine/json";
import type { Entry } from "./field-control";

/** What a form holds, by field name. */
export type Entries = ReadonlyMap<string, Entry>;

function filled(entries: Entries): [string, Json | File][] {
  return [...entries].flatMap(([name, entry]): [string, Json | File][] =>
    entry == null || (typeof entry === "string" && entry.trim() === "") ? [] : [[name, entry]],
  );
}

/** What the server would say, as far as that can be known without it. */
export function faultsOf(
  definition: Definition,
  action: Action,
  message: string,
  entries: Entries,
): InputFault[] {
  const fields = filled(entries).map(([name, entry]) => ({
    name,
    value:
      entry instanceof File
        ? { filename: entry.name, mimeType: entry.type, size: entry.size }
        : entry,
  }));
  return validateInput(definition, action, { message, fields });
}

/** The body of a request. A file that the process has already is not sent: the server keeps it. */
export function bodyOf(
  members: Record<string, string | number>,
  entries: Entries,
): FormData | object {
  const values = filled(entries).filter(([, entry]) => !isFileValue(entry));
  if (!values.some(([, value]) => value instanceof File))
    return { ...members, fields: Object.fromEntries(values) };
  const form = new FormData();
  for (const [name, value] of Object.entries(members)) form.set(name, String(value));
  for (const [name, value] of values)
    form.set(`field.${name}`, value instanceof File ? value : valueText(value));
  return form;
}
