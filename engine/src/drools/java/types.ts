/* What the name of a Java type says about the JSON that stands for it. */

const kinds = <Kind>(kind: Kind, names: string): [string, Kind][] =>
  names.split(" ").map((name) => [name, kind]);

const KINDS = new Map([
  ...kinds("whole" as const, "int long short byte Integer Long Short Byte BigInteger"),
  ...kinds("fraction" as const, "double float Double Float"),
  ...kinds("number" as const, "Number BigDecimal"),
  ...kinds("boolean" as const, "boolean Boolean"),
  ...kinds("text" as const, "String char Character CharSequence"),
  ...kinds("date" as const, "Date LocalDate LocalDateTime ZonedDateTime OffsetDateTime Instant"),
  ...kinds("list" as const, "List ArrayList LinkedList Vector Collection Iterable Queue Deque"),
  ...kinds("list" as const, "ArrayDeque CopyOnWriteArrayList"),
  ...kinds("set" as const, "Set HashSet LinkedHashSet"),
  ...kinds("map" as const, "Map HashMap LinkedHashMap ConcurrentHashMap Hashtable TreeMap"),
  ...kinds("any" as const, "Object Comparable Serializable JsonNode"),
]);

export type Kind = typeof KINDS extends Map<string, infer Each> ? Each : never;

/** Undefined for a class of the application's, and for no type. */
export function kindOf(type: string | undefined): Kind | undefined {
  return type === undefined ? undefined : KINDS.get(type);
}

const SUPERTYPES: Partial<Record<Kind, string[]>> = {
  whole: ["Number"],
  fraction: ["Number"],
  number: ["Number"],
  list: ["List", "Collection"],
  set: ["Set", "Collection"],
  map: ["Map"],
};

/** Those of one of Java's own classes, which a pattern may name in its place. */
export function librarySupertypes(type: string): string[] {
  const supertypes = type === "Collection" ? [] : SUPERTYPES[kindOf(type) ?? "any"];
  return supertypes?.filter((name) => name !== type) ?? [];
}

export function isNumeric(type: string | undefined): boolean {
  const kind = kindOf(type);
  return kind === "whole" || kind === "fraction" || kind === "number";
}

export function isLogger(type: string | undefined): boolean {
  return type === "Logger" || type === "Log";
}

/** What a field or variable of the type holds before anything is assigned. */
export function defaultValue(type: string | undefined): 0 | false | null {
  if (type === "boolean") return false;
  return isNumeric(type) && /^[a-z]/.test(type ?? "") ? 0 : null;
}

/** The type of arithmetic on two types, if both tell enough. */
export function widerType(a: string | undefined, b: string | undefined): string | undefined {
  if (a === "BigDecimal" || b === "BigDecimal") return "BigDecimal";
  if (kindOf(a) === "fraction" || kindOf(b) === "fraction") return "double";
  return kindOf(a) === "whole" && kindOf(b) === "whole" ? "int" : undefined;
}
