import { canonicalJson, type Json } from "../json";

// A Java leaf's `long` can hold more digits than a JavaScript number, and its BigDecimal tells
// 19.90 from 19.9. Floe never computes with such a field, but must write it back as it found it.

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
/** What is inside a text can pass this too. It only spares most fields the scan. */
const MAY_CHANGE = /[:,[]\s*(?:-0|-?(?:[\d.]{16}|\d+\.\d*0(?!\d)|[\d.]+[eE]|0\.0{6}))/;

/** Valid JSON text with its numbers taken out. Each number in `shape` is a place in `numbers`. */
export function splitNumbers(json: string): { shape: Json; numbers: string[] } {
  const numbers: string[] = [];
  const shape = JSON.parse(mapNumbers(json, (digits) => String(numbers.push(digits) - 1))) as Json;
  return { shape, numbers };
}

/** The text of such a shape, or of any part of it. */
export function joinNumbers(shape: Json, numbers: readonly string[], indent?: number): string {
  return mapNumbers(JSON.stringify(shape, null, indent), (at) => numbers[Number(at)] ?? at);
}

/**
 * The numbers in valid JSON text that parsing and printing would change, with all others of the
 * same value, so that each finds its place again. They are in the order of the sorted keys.
 */
export function exactNumbersIn(json: string): string[] {
  if (!MAY_CHANGE.test(json)) return [];
  const { shape, numbers } = splitNumbers(json);
  const sorted = placesIn(shape).flatMap((at) => numbers[at] ?? []);
  const changed = new Set(sorted.filter((digits) => String(Number(digits)) !== digits).map(Number));
  return sorted.filter((digits) => changed.has(Number(digits)));
}

/** Puts each of those back where the text still holds its value. */
export function withExactNumbers(json: string, exact: readonly string[] | undefined): string {
  if (!exact?.length) return json;
  const unused = new Map<number, string[]>();
  for (const digits of [...exact].reverse()) {
    const alike = unused.get(Number(digits)) ?? [];
    unused.set(Number(digits), alike);
    alike.push(digits);
  }
  const { shape, numbers } = splitNumbers(json);
  for (const at of placesIn(shape)) {
    const digits = unused.get(Number(numbers[at]))?.pop();
    if (digits) numbers[at] = digits;
  }
  return joinNumbers(shape, numbers);
}

function placesIn(shape: Json): number[] {
  const tokens = canonicalJson(shape).match(TOKEN) ?? [];
  return tokens.filter((token) => token[0] !== '"').map(Number);
}

function mapNumbers(json: string, change: (digits: string) => string): string {
  return json.replace(TOKEN, (token) => (token[0] === '"' ? token : change(token)));
}
