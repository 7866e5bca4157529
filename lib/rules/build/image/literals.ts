/** Text as data. With `<` escaped, it cannot end a script element either. */
export function quoted(text: string): string {
  const escape = (sign: string): string => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(/[<\u2028\u2029]/g, escape);
}

/** In an object's literal, a bare or quoted `__proto__` would set the prototype. */
export function keyOf(key: string): string {
  if (key === "__proto__") return `[${quoted(key)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : quoted(key);
}

/** Undefined for a value that has an identity. */
export function literalOf(value: unknown): string | undefined {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "bigint") return `${value}n`;
  if (Object.is(value, -0)) return "-0";
  if (value === undefined) return "void 0";
  const isPlain = value === null || typeof value === "number" || typeof value === "boolean";
  return isPlain ? String(value) : undefined;
}

/** Source for the functions, objects and symbols in and just below `holder`, by their paths. */
export function pathsIn(holder: object, path: string, depth: number): Map<unknown, string> {
  const paths = new Map<unknown, string>([[holder, path]]);
  let level: unknown[] = [holder];
  for (let left = depth; left > 0; left--) {
    const next: unknown[] = [];
    for (const each of level) {
      const members = Object.getOwnPropertyDescriptors(Object(each));
      for (const [key, member] of Object.entries(members)) {
        // A module that was compiled from TypeScript exports through getters.
        const value: unknown = member.enumerable ? Reflect.get(Object(each), key) : member.value;
        if (literalOf(value) !== undefined || paths.has(value)) continue;
        paths.set(value, paths.get(each) + (keyOf(key) === key ? `.${key}` : `[${quoted(key)}]`));
        next.push(value);
      }
    }
    level = next;
  }
  return paths;
}

const BUILT_IN = {
  ...{ Object, Array, String, Number, Boolean, BigInt, Symbol, Date, RegExp, Map, Set, Promise },
  ...{ Error, TypeError, RangeError, SyntaxError, Math, JSON, Reflect },
};

/** The language's own values, such as `Math.floor`. */
export const NATIVES: ReadonlyMap<unknown, string> = new Map([
  ...Object.entries(BUILT_IN).flatMap(([name, value]) => [...pathsIn(value, name, 2)]),
  ...Object.entries(BUILT_IN).map(([name, value]) => [value, name] as const),
]);
