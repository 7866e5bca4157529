import type { JavaUse } from "@engine/drools/compile/uses";
import { kindOf } from "@engine/drools/java/types";
import { findMapping, type ClassDescription, type MethodMapping } from "@engine/drools/mappings";
import type { RuleSetFields } from "@engine/leaves/rule-set/fields";

export type Descriptions = Pick<
  RuleSetFields,
  "classes" | "methods" | "constants" | "constructors"
>;
export type StoredClass = ClassDescription<MethodMapping>;

/** One class, with what the rules need of it. The name "" gathers what has no known class. */
export interface ClassNeeds {
  name: string;
  uses: JavaUse[];
  /** How many of them fail a run, and how many are guessed. */
  lacking: number;
  guessed: number;
}

/** The classes that the rules use, in order of first use, then those that are only described. */
export function classNeeds(uses: readonly JavaUse[], { classes = {} }: Descriptions): ClassNeeds[] {
  const mentioned = Object.values(classes).flatMap((each) => [
    ...(each.extends ?? []),
    ...Object.values(each.fields ?? {}).flatMap(
      ({ type }) => type?.match(/\p{Lu}[^\s<>,[\].]*/gu) ?? [],
    ),
  ]);
  const inOrder = uses.toSorted((a, b) => Number(a.owner === "") - Number(b.owner === ""));
  const names = [
    ...inOrder.map(({ owner }) => owner),
    ...Object.keys(classes),
    ...mentioned.filter((x) => !kindOf(x)),
  ];
  return Array.from(new Set(names), (name) => {
    const own = uses.filter(({ owner }) => owner === name);
    const count = (state: JavaUse["state"]): number => own.filter((x) => x.state === state).length;
    return { name, uses: own, lacking: count("lacking"), guessed: count("guessed") };
  });
}

/** Sets an entry where it stands, or removes it. An empty record is no record. */
export function withEntry<Entry>(
  entries: Record<string, Entry> | undefined,
  name: string,
  entry: Entry | undefined,
): Record<string, Entry> | undefined {
  const all = new Map(Object.entries(entries ?? {}));
  if (entry === undefined) all.delete(name);
  else all.set(name, entry);
  return all.size > 0 ? Object.fromEntries(all) : undefined;
}

export function withoutUndefined<Members extends object>(members: Members): Members {
  return Object.fromEntries(Object.entries(members).filter(([, x]) => x !== undefined)) as Members;
}

export function withClass(
  { classes }: Descriptions,
  name: string,
  changes: StoredClass,
): Descriptions {
  const changed = withoutUndefined({ ...findMapping(classes, name), ...changes });
  return { classes: withEntry(classes, name, changed) };
}

/** What accepting would confirm: a class that is plain JSON, its fields, and its builder. */
export function acceptable({ uses }: ClassNeeds): JavaUse[] {
  return uses.filter(
    ({ kind, state }) => /^(class|field|builder)$/.test(kind) && /^(plain|guessed)$/.test(state),
  );
}

export function accepted(descriptions: Descriptions, needs: ClassNeeds): Descriptions {
  const open = acceptable(needs);
  const { fields, builder } = findMapping(descriptions.classes, needs.name) ?? {};
  const plain = open.filter(({ kind }) => kind === "field").map(({ name }) => [name, {}]);
  return withClass(descriptions, needs.name, {
    fields: plain.length > 0 ? { ...Object.fromEntries(plain), ...fields } : fields,
    builder: open.some(({ kind }) => kind === "builder") || builder,
  });
}

/** The names that the text suggests for a call's arguments, made distinct. */
export function parameterNames({ arguments: suggested = [] }: JavaUse): string[] {
  return suggested.map((name, index) => {
    if (name && suggested.indexOf(name) === index) return name;
    return suggested.length === 1 ? "value" : `value_${index + 1}`;
  });
}
