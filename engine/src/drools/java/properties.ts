import { setMember } from "../../roam/copy";
import type { Field } from "./classes";
import { copyJson } from "./copy";
import type { Heap } from "./heap";
import { builtInMethod } from "./methods";
import { kindOf } from "./types";
import { describe, failure, isContainer, isFields, type Fields, type Value } from "./value";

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
  /** Its JavaBeans name. */
  readonly field: string;
  readonly asMethod: ReturnType<typeof builtInMethod>;

  constructor(readonly name: string) {
    const field = accessedField(name, "get", "is") ?? beanName(name);
    this.field = field;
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

  /** `written` is the holder's type in the rule text, for JSON that names none itself. */
  read(holder: Value, heap: Heap, written?: string): Value {
    if (isFields(holder)) {
      const compute = heap.classes.hasFormulas && this.describedIn(holder, heap, written)?.compute;
      if (compute) return compute(holder, heap);
      const seen = heap.view(holder);
      const key = this.keyIn(seen);
      return key === undefined ? this.absent(holder, heap, written) : (seen[key] ?? null);
    }
    let value = heap.classes.enumField(holder, this, heap, written);
    if (value === undefined && holder != null) value = this.asMethod?.(holder, [], heap);
    if (value !== undefined) return value;
    const remedy = holder == null ? " Test it for null first, or write !. for the dot." : "";
    throw failure(`Cannot read "${this.name}" of ${describe(holder)}.${remedy}`);
  }

  /** What the JSON holds, with no formula, default or warning. */
  stored(holder: Value, heap: Heap): Value {
    if (!isFields(holder)) return this.read(holder, heap);
    const seen = heap.view(holder);
    const key = this.keyIn(seen);
    return key === undefined ? null : (seen[key] ?? null);
  }

  private describedIn(holder: Fields, heap: Heap, written?: string): Field | undefined {
    return heap.classes.field(heap.typeOf(holder) ?? heap.classes.namedIn(holder) ?? written, this);
  }

  private absent(holder: Fields, heap: Heap, written?: string): Value {
    const field = this.describedIn(holder, heap, written);
    if (field) {
      const initial = copyJson(field.initial, this.name, heap);
      // A list that starts by default is kept, or what is added to it would be lost.
      if (isContainer(initial) && !this.keyIn(holder))
        setMember(holder, field.property.name, initial);
      return initial;
    }
    const type = heap.typeOf(holder) ?? written;
    if (kindOf(type) !== "map") heap.guesses.lacked(this.field, kindOf(type) ? undefined : type);
    return (
      (heap.typeOf(holder)?.endsWith("Map") ? this.asMethod?.(holder, [], heap) : null) ?? null
    );
  }

  write(holder: Value, value: Value, heap: Heap): void {
    if (!isFields(holder)) throw failure(`Cannot set "${this.name}" of ${describe(holder)}.`);
    if (heap.classes.hasFormulas && this.describedIn(holder, heap)?.compute) {
      throw failure(`Cannot set "${this.name}", which a formula computes.`);
    }
    heap.set(holder, this.keyIn(holder) ?? this.spellings[0] ?? this.name, value);
  }
}
