import type { FactKey, Leaf } from "../leaves/define-leaf";

/** A fact that a leaf uses, as Ice's catalog lists it. */
export interface RoamKey {
  direction: "read" | "write";
  /** `union` is for a field that may hold an `@` reference. */
  accessMode: "direct" | "union";
  accessMethod: "get" | "getDeep" | "put" | "putDeep";
  keyParts: ({ type: "literal"; value: string } | { type: "field"; ref: string })[];
}

type Access = Omit<RoamKey, "keyParts">;

const GET: Access = { direction: "read", accessMode: "direct", accessMethod: "get" };
const GET_DEEP: Access = { ...GET, accessMethod: "getDeep" };
const PUT_DEEP: Access = { direction: "write", accessMode: "direct", accessMethod: "putDeep" };
const METHODS = new Map<string, Access>([
  ["get", GET],
  ["has", GET],
  ["value", GET],
  ["getDeep", GET_DEEP],
  ["valueDeep", GET_DEEP],
  ["resolve", { ...GET_DEEP, accessMode: "union" }],
  ["put", { ...PUT_DEEP, accessMethod: "put" }],
  ["putDeep", PUT_DEEP],
]);

/** The first two parameters of `(a, b) =>`, `a =>`, `run(a, b)` or `function (a, { … })`. */
const PARAMETERS = /^(?:async\s+)?(?:([\w$]+)\s*=>|[^(]*\(\s*([\w$]+)\s*(?:,\s*([\w$]+))?)/;
/** `a.method("text")`, `a.method(b.field)` or `a.method(field)`. */
const CALL = /([\w$]+)\.(\w+)\(\s*(?:(["'`])([^"'`$\\]*)\3|(?:([\w$]+)\.)?([\w$]+))\s*[,)]/g;

/** What the leaf declares; for reads or writes that it does not, what its code shows. */
export function roamKeysOf(leaf: Leaf, fieldNames: readonly string[]): RoamKey[] {
  const scanned = scan(String(leaf.run), fieldNames);
  const found = (direction: string): RoamKey[] =>
    scanned.filter((key) => key.direction === direction);
  const keys = [
    ...(leaf.reads?.map((key) => roamKey(GET_DEEP, key)) ?? found("read")),
    ...(leaf.writes?.map((key) => roamKey(PUT_DEEP, key)) ?? found("write")),
  ];
  return [...new Map(keys.map((key) => [JSON.stringify(key), key])).values()];
}

function scan(source: string, fieldNames: readonly string[]): RoamKey[] {
  const [, sole, first, fields] = PARAMETERS.exec(source) ?? [];
  return Array.from(source.matchAll(CALL)).flatMap(([, on, method = "", , text, holder, name]) => {
    const access = on === (sole ?? first) ? METHODS.get(method) : undefined;
    if (!access) return [];
    if (text !== undefined) {
      if (method !== "resolve") return roamKey(access, text);
      return text.startsWith("@") ? roamKey(GET_DEEP, text.slice(1)) : [];
    }
    const isField = holder ? holder === fields : fieldNames.includes(name ?? "");
    return isField && name ? roamKey(access, { field: name }) : [];
  });
}

function roamKey(access: Access, key: FactKey): RoamKey {
  const part =
    typeof key === "string"
      ? ({ type: "literal", value: key } as const)
      : ({ type: "field", ref: key.field } as const);
  return { ...access, keyParts: [part] };
}
