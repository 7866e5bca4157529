/** The classes of the built-in leaves. They are stored in rules, so none can change. */
export const LEAF = {
  condition: "floe.Condition",
  set: "floe.Set",
  table: "floe.Table",
  tiers: "floe.Tiers",
  script: "floe.Script",
  ruleSet: "floe.RuleSet",
  call: "floe.Call",
  lookup: "floe.Lookup",
} as const;

export type LeafKey = keyof typeof LEAF;

/** One part for each built-in leaf. A new name above is a type error until every floor has its. */
export type EveryLeaf<Part> = Readonly<Record<LeafKey, Part>>;

const KEYS = new Map(Object.entries(LEAF).map(([key, name]) => [name as string, key as LeafKey]));

/** Undefined for an application's own class. */
export function partFor<Part>(parts: EveryLeaf<Part>, name: string): Part | undefined {
  const key = KEYS.get(name);
  return key && parts[key];
}
