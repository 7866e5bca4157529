import type { Fact } from "@/lib/domain/rules/facts/fact";
import { decodeText } from "@/lib/rules/imports/sheets/decode-text";
import { ImportError } from "@/lib/rules/imports/sheets/import-error";
import type { SheetFact } from "@/lib/rules/imports/tables/sheet-options";
import { isObject } from "@engine/json";
import { parseJson } from "@engine/json-text";
import { readDate } from "@engine/table/cells/literal";

export function parseFacts(bytes: Uint8Array, tell: (notice: string) => void): unknown {
  const { text, notice } = decodeFacts(bytes);
  if (notice) tell(notice);
  return parseJson(text, { subject: "The facts are" });
}

/** `--encoding` is about the rule file, so it must not be offered here. */
function decodeFacts(bytes: Uint8Array): { text: string; notice?: string } {
  try {
    return decodeText(bytes);
  } catch (error) {
    if (!(error instanceof ImportError && error.question)) throw error;
    throw new ImportError(
      "bad_encoding",
      "The facts are in an unknown encoding. Save them as UTF-8.",
    );
  }
}

const MAX_DEPTH = 8;

/** Every path in the facts, with its text. They help to read a sheet's headings and encoding. */
export function pathsIn(value: unknown, keys: string[] = []): SheetFact[] {
  if (!isObject(value) || keys.length >= MAX_DEPTH) return [];
  return Object.entries(value).flatMap(([key, member]) => {
    const path = [...keys, key].join(".");
    const allowed = [member].flat().filter((one) => typeof one === "string");
    const fact = { path, label: path, type: typeOf(member), keys: [...keys, key], allowed };
    return [fact, ...pathsIn(member, [...keys, key])];
  });
}

function typeOf(value: unknown): Fact["type"] {
  if (typeof value === "number") return "number";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "string" && readDate(value) !== undefined) return "date";
  return Array.isArray(value) ? "list" : isObject(value) ? "object" : "text";
}
