import { setMember } from "../../roam/copy";
import { copyJson } from "./copy";
import type { Heap } from "./heap";
import { failure, isContainer, type Container, type Fields, type Value } from "./value";

/**
 * Lends a session's objects to a formula or to host code for one call. They show their computed
 * fields, matching learns of writes to them, and one that is handed back is still the same fact.
 */
export class Loan {
  private readonly lent = new Map<Container, object>();
  private readonly originals = new Map<unknown, Container>();

  constructor(private readonly heap: Heap) {}

  lend(value: Value): unknown {
    if (!isContainer(value)) return value ?? null;
    let standIn = this.lent.get(value);
    if (!standIn) {
      this.lent.set(value, (standIn = this.standInFor(value)));
      this.originals.set(standIn, value);
    }
    return standIn;
  }

  takeBack(value: unknown, name: string): Value {
    return copyJson(value, name, this.heap, 0, this.originals);
  }

  private standInFor(object: Container): object {
    const { heap } = this;
    const seen = (): Fields => heap.view(object) as Fields;
    const computed = (key: PropertyKey): (() => Value) | undefined => {
      const compute = heap.classes.computedNamed(heap.typeOf(object), key);
      return compute && (() => compute(object, heap));
    };
    const get = (_: unknown, key: PropertyKey): unknown => {
      heap.spend(1 / 4);
      const compute = computed(key);
      if (compute) return this.lend(compute());
      const member = Reflect.get(seen(), key) as Value;
      return Object.hasOwn(seen(), key) ? this.lend(member) : member;
    };
    const writable = (key: PropertyKey): Fields => {
      if (heap.matching) throw failure("A method cannot change a fact inside a condition.");
      return heap.writable(object, String(key)) as Fields;
    };
    return new Proxy(object, {
      get,
      has: (_, key) => computed(key) !== undefined || key in seen(),
      ownKeys: () => Reflect.ownKeys(seen()),
      getOwnPropertyDescriptor: (_, key) =>
        computed(key)
          ? { configurable: true, enumerable: true, get: () => get(_, key) }
          : Reflect.getOwnPropertyDescriptor(seen(), key),
      set: (_, key, value) => {
        setMember(writable(key), String(key), this.takeBack(value, `The field ${String(key)}`));
        return true;
      },
      deleteProperty: (_, key) => delete writable(key)[String(key)],
    });
  }
}
