import type { Json } from "../../json";
import { keepsDigits } from "../../json-text";
import { setMember } from "../../roam/copy";
import { asData } from "../../roam/instances";
import { DrlError } from "../error";
import type { Heap } from "./heap";

const MAX_DEPTH = 200;

/**
 * Copies a value into a session or out of one, as JSON would. `name` says whose it is. On the way
 * out the heap pays, because rules can hang one large list in a great many places. An object
 * among `originals` is not copied, but replaced.
 */
export function copyJson(
  given: unknown,
  name: string,
  heap?: Heap,
  depth = 0,
  originals?: ReadonlyMap<unknown, unknown>,
): Json {
  const value = asData(given);
  heap?.spend(typeof value === "string" ? value.length / 32 : 1 / 4);
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "bigint") {
    if (keepsDigits(String(value))) return Number(value);
    const reason = `${name} holds ${value}, which is too large to keep every digit. Send it as text.`;
    throw new DrlError("input", reason);
  }
  if (typeof value === "number") {
    if (Number.isFinite(value)) return value + 0;
    const reason = `${name} holds ${value}, which JSON cannot. Look for a division by zero.`;
    throw new DrlError(heap ? "run" : "input", reason);
  }
  if (typeof value !== "object" || value === null) return null;
  if (originals?.has(value)) return originals.get(value) as Json;
  if (value instanceof Date) return value.toJSON();
  if (depth > MAX_DEPTH) {
    const reason = `${name} contains itself or nests too deeply for JSON. Link by an id instead.`;
    throw new DrlError(heap ? "run" : "input", reason);
  }
  if (Array.isArray(value) || value instanceof Set) {
    return Array.from(value, (item) => copyJson(item, name, heap, depth + 1, originals));
  }
  const source = (value instanceof Map ? Object.fromEntries(value) : value) as Record<
    string,
    unknown
  >;
  const copy: Record<string, Json> = {};
  for (const key of Object.keys(source)) {
    if (source[key] !== undefined)
      setMember(copy, key, copyJson(source[key], name, heap, depth + 1, originals));
  }
  return copy;
}
