import type { Heap } from "./heap";
import { builtInMethod } from "./methods";
import { describe, failure, isFields, type Fields, type Value } from "./value";

const ACCESSOR = /^(get|is|set)(\P{Ll}.*|\p{Ll}\p{Lu}.*)$/u;

const upperFirst = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);
export const lowerFirst = (name: string): string => name.charAt(0).toLowerCase() + name.slice(1);

/** The JavaBeans name: `Name` is `name`, but `URL` stays. */
function beanName(name: string): string {
  return /^\p{Lu}{2}/u.test(name) ? name : lowerFirst(name);
}

/** The field that `getName`, `isName` or `setName` stands for. */
export function accessedField(method: string, ...verbs: string[]): string | undefined {
  const [, verb = "", rest = ""] = ACCESSOR.exec(method) ?? [];
  return verbs.includes(verb) ? beanName(rest) : undefined;
}

/** One spelling for all the ways to write a field, to tell whether a change concerns a pattern. */
export function watchKey(name: string): string {
  return (accessedField(name, "get", "is") ?? name).toLowerCase();
}

/** A field of an object, under whichever of its Java spellings the JSON uses. */
export class Property {
  /** The first is what a new field is called. */
  private readonly spellings: string[];
  private readonly asMethod: ReturnType<typeof builtInMethod>;

  constructor(readonly name: string) {
    const field = accessedField(name, "get", "is") ?? beanName(name);
    const upper = upperFirst(field);
    const first = name === upper ? field : name;
    const all = [first, name, field, upper, lowerFirst(field), `is${upper}`];
    this.spellings = [...new Set(all)];
    const methods = [name, `get${upper}`, `is${upper}`];
    this.asMethod = methods.map((method) => builtInMethod(method, 0)).find(Boolean);
  }

  isSpelt(key: string): boolean {
    return this.spellings.includes(key);
  }

  keyIn(object: Fields): string | undefined {
    for (const key of this.spellings) if (Object.hasOwn(object, key)) return key;
    return undefined;
  }

  read(holder: Value, heap: Heap): Value {
    if (isFields(holder)) {
      const seen = heap.view(holder);
      const key = this.keyIn(seen);
      if (key !== undefined) return seen[key] ?? null;
      const isMap = this.asMethod && heap.typeOf(holder)?.endsWith("Map");
      return (isMap ? this.asMethod?.(holder, [], heap) : null) ?? null;
    }
    const value = holder == null ? undefined : this.asMethod?.(holder, [], heap);
    if (value !== undefined) return value;
    const remedy = holder == null ? " Test it for null first, or write !. for the dot." : "";
    throw failure(`Cannot read "${this.name}" of ${describe(holder)}.${remedy}`);
  }

  write(holder: Value, value: Value, heap: Heap): void {
    if (!isFields(holder)) throw failure(`Cannot set "${this.name}" of ${describe(holder)}.`);
    heap.set(holder, this.keyIn(holder) ?? this.spellings[0] ?? this.name, value);
  }
}
