import { isObject, type Json, type JsonObject } from "../json";
import { TextFinder } from "./find-texts";

export const MASKED = "[masked]";

/** A shorter value turns up elsewhere by chance, so its copies are not looked for. */
const LEAST_TEXT = 4;
const LEAST_DIGITS = 6;

/** Positions do not count: `lines.card` is the card of every line. */
function plainPath(path: string): string {
  return path.replace(/\[\d+\]|\.\d+(?=\.|$)/g, "");
}

const isWithin = (path: string, outer: string): boolean => `${path}.`.startsWith(`${outer}.`);

/** Whether masking these paths hides a fact, or some of it. */
export function hidesFact(mask: readonly string[], fact: string): boolean {
  const path = plainPath(fact);
  return mask.map(plainPath).some((each) => isWithin(path, each) || isWithin(each, path));
}

function mapMembers(value: Json, change: (member: Json, key?: string) => Json): Json {
  if (Array.isArray(value)) return value.map((item) => change(item));
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key, change(member, key)]),
  );
}

/** Masks the named facts of one decision, and then the copies that a rule made of their values. */
export class Masker {
  private readonly paths: string[];
  private readonly secrets = new Set<string>();
  private readonly keys = new Map<string, string>();
  private finder: TextFinder | undefined;

  constructor(mask: readonly string[]) {
    this.paths = mask.map(plainPath);
  }

  named(facts: JsonObject): JsonObject {
    return this.paths.length === 0 ? facts : (this.hide(facts, "") as JsonObject);
  }

  /** Call it after `named` has seen all the facts. */
  copies<T extends Json>(value: T): T {
    if (this.secrets.size === 0 || typeof value === "boolean" || value === null) return value;
    if (typeof value === "string") return this.struckOut(value) as T;
    if (typeof value === "number") return (this.showsSecret(String(value)) ? MASKED : value) as T;
    if (Array.isArray(value)) return value.map((item) => this.copies(item)) as T;
    const members = Object.entries(value);
    return Object.fromEntries(members.map(([key, it]) => [this.keyFor(key), this.copies(it)])) as T;
  }

  private spansIn(text: string): [number, number][] {
    return (this.finder ??= new TextFinder(this.secrets)).spansIn(text);
  }

  private struckOut(text: string): string {
    let [shown, from] = ["", 0];
    for (const [start, end] of this.spansIn(text)) {
      shown += text.slice(from, start) + MASKED;
      from = end;
    }
    return shown + text.slice(from);
  }

  private showsSecret(digits: string): boolean {
    if (this.secrets.has(digits)) return true;
    return this.spansIn(digits).some(([start, end]) => end - start >= LEAST_DIGITS);
  }

  /** Masked keys are numbered, so that two members do not become one. */
  private keyFor(key: string): string {
    const shown = this.keys.get(key) ?? this.struckOut(key);
    if (shown === key || this.keys.has(key)) return shown;
    const numbered = this.keys.size === 0 ? shown : `${shown} ${this.keys.size + 1}`;
    this.keys.set(key, numbered);
    return numbered;
  }

  private hide(value: Json, path: string): Json {
    if (value !== null && this.paths.some((each) => isWithin(path, each))) {
      this.remember(value);
      return MASKED;
    }
    if (path && !this.paths.some((each) => isWithin(each, path))) return value;
    return mapMembers(value, (member, key) =>
      this.hide(member, key === undefined ? path : plainPath(path ? `${path}.${key}` : key)),
    );
  }

  private remember(value: Json): void {
    if (isObject(value))
      Object.keys(value)
        .filter(isData)
        .forEach((key) => this.remember(key));
    if (typeof value === "object")
      return Object.values(value ?? {}).forEach((it) => this.remember(it));
    const least = typeof value === "string" ? LEAST_TEXT : LEAST_DIGITS;
    if (value !== MASKED && String(value).length >= least) this.secrets.add(String(value));
  }
}

/** A key such as an address or a card's number, as opposed to the name of a field. */
function isData(key: string): boolean {
  return key.includes("@") || key.replace(/\D/g, "").length >= LEAST_DIGITS;
}
