import type { Json } from "../../json";
import { isBlankCell } from "./input-cell";
import { literalValue, readLiteral } from "./literal";
import { splitList } from "./split-list";

/** A blank cell has neither a value nor a source, and sets nothing. */
export interface OutputCell {
  value?: Json;
  source?: string;
}

/** Reads a result cell, or throws a CellError. Commas are part of its text. */
export function readOutputCell(source: string): OutputCell {
  const text = source.trim();
  if (isBlankCell(text)) return {};
  if (text.startsWith("=")) return { source: text.slice(1) };
  return { value: readJson(text) ?? literalValue(readLiteral(text)) };
}

function readJson(text: string): Json | undefined {
  try {
    return /^[[{]/.test(text) ? (JSON.parse(text) as Json) : undefined;
  } catch {
    return undefined;
  }
}

/** The values of a list such as `Declined, "On hold", Approved`. */
export function readValueList(text: string): Json[] {
  return isBlankCell(text) ? [] : splitList(text).map((item) => literalValue(readLiteral(item)));
}
