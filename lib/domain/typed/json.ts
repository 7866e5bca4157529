import { placeIn } from "@engine/expression/error";
import { isObject, type Json, type JsonObject } from "@engine/json";

/** What some JSON text holds, or else what is wrong with it and where. */
export interface JsonReading<T> {
  value?: T;
  error?: string;
  line?: number;
  column?: number;
}

export function readJson(text: string): JsonReading<Json> {
  try {
    return { value: JSON.parse(text.replace(/^\ufeff/, " ")) as Json };
  } catch (failure) {
    // Browsers word this differently, and some do not say where.
    const message = String(failure);
    const offset = /position (\d+)/.exec(message)?.[1];
    const [, line, column] = /line (\d+) column (\d+)/.exec(message)?.map(Number) ?? [];
    const place = offset ? placeIn(text, Number(offset)) : { line, column };
    const where = place.line ? ` at line ${place.line}, column ${place.column}` : "";
    const remedy = "Look for a missing or extra comma, quote or bracket.";
    const error = `This is not valid JSON${where}. ${remedy}`;
    return { error, line: place.line, column: place.column };
  }
}

/** Blank text counts as an empty object. */
export function readJsonObject(text: string): JsonReading<JsonObject> {
  const { value, ...failure } = readJson(text.trim() === "" ? "{}" : text);
  if (failure.error) return failure;
  if (isObject(value)) return { value };
  return { error: 'Put names and values in curly brackets, as in { "total": 120 }.', line: 1 };
}
