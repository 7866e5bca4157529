import { isObject, type Json, type JsonObject } from "../json";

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

  constructor(mask: readonly string[]) {
    this.paths = mask.map(plainPath);
  }

  named(facts: JsonObject): JsonObject {
    return this.paths.length === 0 ? facts : (this.hide(facts, "") as JsonObject);
  }

  /** Call it after `named` has seen all the facts. */
  copies<T extends Json>(value: T): T {
    if (this.secrets.size === 0) return value;
    if (typeof value === "object") return mapMembers(value, (member) => this.copies(member)) as T;
    if (typeof value !== "string") return (this.secrets.has(String(value)) ? MASKED : value) as T;
    let text: string = value;
    for (const secret of this.secrets) text = text.replaceAll(secret, "\0");
    return (text === value ? value : text.replaceAll("\0", MASKED)) as T;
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
    if (typeof value === "object")
      return Object.values(value ?? {}).forEach((it) => this.remember(it));
    const least = typeof value === "string" ? LEAST_TEXT : LEAST_DIGITS;
    if (value !== MASKED && String(value).length >= least) this.secrets.add(String(value));
  }
}
