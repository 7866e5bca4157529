import { placeIn } from "@engine/expression/error";
import { splitNumbers } from "@engine/ice/exact-numbers";
import { isObject, type Json } from "@engine/json";
import { keepsDigits, parseJson } from "@engine/json-text";
import { slipsBetween } from "@engine/spelling";
import { listed } from "@engine/words";
import { z } from "zod";

export type JsonPath = readonly (string | number)[];

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],]|[^\s{}[\],:"]+/g;
const MAX_DEPTH = 400;

/** A file of JSON that can tell on which line each of its values stands. */
export class JsonFile {
  readonly value: Json;
  private readonly text: string;
  private split?: ReturnType<typeof splitNumbers>;
  private longNumbers: { path: JsonPath; digits: string }[] = [];

  /** `name` is the file as messages call it. */
  constructor(
    readonly name: string,
    text: string,
  ) {
    this.text = text.replace(/^\ufeff/, "");
    this.value = this.parse();
    walk(this.text, (path, at, token, isRepeated) => {
      if (path.length > MAX_DEPTH) throw this.faultAt(at, "It is nested too deeply. Flatten it.");
      if (isRepeated) throw this.faultAt(at, `"${path.at(-1)}" is given twice. Remove one.`);
      if (/^-?\d{16,}$/.test(token) && !keepsDigits(token))
        this.longNumbers.push({ path: [...path], digits: token });
    });
  }

  /** As in `rules/discount.json:12`. A member that is absent is placed at what should hold it. */
  placeOf(wanted: JsonPath): string {
    let found = 0;
    walk(this.text, (path, at) => {
      if (startsWith(wanted, path)) found = at;
    });
    return this.placeAt(found);
  }

  fault(path: JsonPath, message: string): Error {
    return new Error(`${this.placeOf(path)}: ${message}`);
  }

  /** Checks the value that stands at `path`. */
  check<T>(schema: z.ZodType<T>, value: unknown, path: JsonPath = []): T {
    const parsed = schema.safeParse(value, { reportInput: true });
    if (parsed.success) return parsed.data;
    const { issues } = parsed.error;
    // A misspelt member also makes the right one missing, which is the less helpful thing to say.
    const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0]!;
    const at = [...path, ...(issue.path as JsonPath)];
    if (issue.code === "unrecognized_keys") {
      const [key = ""] = issue.keys;
      throw this.fault([...at, key], unknownMember(key, membersAt(schema, issue.path)));
    }
    const key = at.findLast((step) => typeof step === "string");
    const member = key === undefined ? "The file" : `"${key}"`;
    const reason = issue.message.replace(/^Invalid (input|option): /, "").replace(/\.$/, "");
    const isAbsent = issue.input === undefined;
    throw this.fault(at, `${member} is ${isAbsent ? "missing" : "wrong"}: ${reason}.`);
  }

  /** The value at `path` with its numbers as they are written, as `splitNumbers` gives them. */
  exactly(path: JsonPath): { shape: Json | undefined; numbers: string[] } {
    this.longNumbers = this.longNumbers.filter((number) => !startsWith(number.path, path));
    const { shape, numbers } = (this.split ??= splitNumbers(this.text));
    const inner = (value: Json | undefined, step: string | number): Json | undefined =>
      (value as Record<string, Json> | undefined)?.[step];
    return { shape: path.reduce(inner, shape), numbers };
  }

  /** A whole number that was not read `exactly` must not be rounded. */
  refuseLongNumbers(): void {
    const [long] = this.longNumbers;
    if (!long) return;
    const message = `${long.digits} is too large to keep every digit. Write it in quotes.`;
    throw this.fault(long.path, message);
  }

  private parse(): Json {
    try {
      return JSON.parse(this.text) as Json;
    } catch {
      const mark = this.text.search(/^<{7} /m);
      if (mark >= 0) throw this.faultAt(mark, "Git has left a conflict here. Settle it first.");
      try {
        // With long numbers blanked, what it finds is the fault in the syntax.
        return parseJson(this.text.replace(/\d{16,}/g, (digits) => "1".padEnd(digits.length)));
      } catch (error) {
        const { line, message } = error as Error & { line: number };
        throw new Error(`${this.name}:${line}: ${message}`, { cause: error });
      }
    }
  }

  private placeAt(at: number): string {
    return `${this.name}:${placeIn(this.text, at).line}`;
  }

  private faultAt(at: number, message: string): Error {
    return new Error(`${this.placeAt(at)}: ${message}`);
  }
}

type Visit = (path: JsonPath, at: number, token: string, isRepeated: boolean) => void;

/** Visits the first token of each value in valid JSON. */
function walk(text: string, visit: Visit): void {
  const path: (string | number)[] = [];
  /** For each open object, its keys so far; undefined for a list. */
  const open: (Set<string> | undefined)[] = [];
  let [isKey, isRepeated] = [false, false];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const keys = open.at(-1);
    if (token === "}" || token === "]") {
      open.pop();
      path.pop();
    } else if (token === ",") {
      isKey = keys !== undefined;
      if (!keys) path.push(Number(path.pop()) + 1);
    } else if (isKey && keys) {
      const key = JSON.parse(token) as string;
      [isKey, isRepeated] = [false, keys.has(key)];
      keys.add(key);
      path[path.length - 1] = key;
    } else {
      visit(path, index, token, isRepeated);
      [isKey, isRepeated] = [token === "{", false];
      if (token !== "{" && token !== "[") continue;
      open.push(isKey ? new Set() : undefined);
      path.push(0);
    }
  }
}

function startsWith(path: JsonPath, start: JsonPath): boolean {
  return start.every((step, at) => step === path[at]);
}

function membersAt(schema: z.ZodType, path: readonly PropertyKey[]): string[] {
  const inner = (part: unknown, step: PropertyKey): unknown => {
    if (!isObject(part)) return undefined;
    return isObject(part.properties) ? part.properties[String(step)] : part.items;
  };
  const part = path.reduce(inner, z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }));
  return isObject(part) ? Object.keys(part.properties ?? {}) : [];
}

export function nearestName(key: string, known: string[]): string | undefined {
  return known.find((name) => slipsBetween(name, key) <= Math.min(2, key.length / 3));
}

function unknownMember(key: string, known: string[]): string {
  const near = nearestName(key, known);
  if (near) return `"${key}" means nothing here. Did you mean "${near}"?`;
  const names = known.filter((name) => name !== "$schema").map((name) => `"${name}"`);
  const choice = names.length > 0 ? `, or use ${listed(names, "or", 20)}` : "";
  return `"${key}" means nothing here. Remove it${choice}.`;
}
