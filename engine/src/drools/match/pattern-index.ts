import type { PatternPlan, RulePlan } from "../compile/plan";
import { scalarKey } from "../java/equality";
import type { Heap } from "../java/heap";
import { isContainer, isFields } from "../java/value";
import type { Fact } from "./fact";

export interface RulePattern {
  rule: RulePlan;
  pattern: PatternPlan;
}

/** The patterns of one type that fix the same fields, by the values that they fix them to. */
interface Group {
  fields: PatternPlan["fixed"];
  byValues: Map<string, RulePattern[]>;
}

/** Finds the patterns that a fact may fit, so that it is not tried on every row of a big table. */
export class PatternIndex {
  private readonly types = new Map<string, Map<string, Group>>();

  constructor(rules: readonly RulePlan[]) {
    for (const rule of rules) for (const pattern of rule.joins) this.add({ rule, pattern });
  }

  private add(entry: RulePattern): void {
    const { type, fixed } = entry.pattern;
    const signature = fixed.map((x) => `${x.property.name} ${x.mayBeNumber}`).join();
    const groups = getOrAdd(this.types, type, () => new Map<string, Group>());
    const group = getOrAdd(groups, signature, (): Group => ({
      fields: fixed,
      byValues: new Map(),
    }));
    getOrAdd(group.byValues, fixed.map(({ key }) => `${key}|`).join(""), () => []).push(entry);
  }

  /** Calls `visit` for each candidate. */
  search(fact: Fact, heap: Heap, visit: (candidate: RulePattern) => void): void {
    for (const type of this.typesOf(fact.type, heap)) {
      for (const { fields, byValues } of this.types.get(type)?.values() ?? []) {
        heap.spend(1 / 4);
        const key = valuesOf(fact, fields, heap);
        if (key !== undefined) byValues.get(key)?.forEach(visit);
        else for (const candidates of byValues.values()) candidates.forEach(visit);
      }
    }
  }

  private typesOf(type: string, heap: Heap): readonly string[] {
    const line = heap.classes.lineage(type);
    return this.types.has("Object") && !line.includes("Object") ? [...line, "Object"] : line;
  }
}

/** Undefined if every pattern must be tried, so that one can report what is wrong. */
function valuesOf({ value, type }: Fact, fields: Group["fields"], heap: Heap): string | undefined {
  if (!isFields(value)) return undefined;
  let key = "";
  for (const { property, mayBeNumber } of fields) {
    // A formula may fail on facts that an earlier constraint would have turned away.
    if (heap.classes.hasFormulas && heap.classes.field(type, property)?.compute) return undefined;
    const found = property.read(value, heap);
    if (mayBeNumber && typeof found === "number") return undefined;
    key += isContainer(found) ? "{}|" : `${scalarKey(found)}|`;
  }
  return key;
}

export function getOrAdd<Key, Item>(map: Map<Key, Item>, key: Key, create: () => Item): Item {
  let item = map.get(key);
  if (item === undefined) map.set(key, (item = create()));
  return item;
}
