import { scalarKey, type Scalar } from "../java/equality";
import type { Heap } from "../java/heap";
import { isContainer, own, type Container, type Fields, type Value } from "../java/value";
import { Multimap } from "./multimap";

const identities = new WeakMap<Container, number>();
let lastIdentity = 0;

function identity(object: Container): string {
  if (!identities.has(object)) identities.set(object, ++lastIdentity);
  return `#${identities.get(object)}`;
}

/** A text that objects share when they have the same values in these fields, or in all. */
export function fingerprint(
  object: Container,
  heap: Heap,
  keys?: readonly string[],
  nested: (member: Container) => string = () => "",
): string {
  const seen = heap.view(object) as Fields;
  let text = "";
  for (const key of keys ?? Object.keys(seen).sort()) {
    const member = own(seen, key);
    heap.spend(1);
    if (isContainer(member)) text += `${nested(member)};`;
    else if (member !== null) text += `${String(member).slice(0, 100)};`;
  }
  return text;
}

/** What tells a logically inserted fact from most others. */
export function factKey(value: Value, heap: Heap): string {
  if (!isContainer(value)) return String(value);
  return fingerprint(value, heap, heap.keysOf(value), (member) =>
    heap.isFact(member) && !heap.keysOf(member)
      ? identity(member)
      : fingerprint(member, heap, heap.keysOf(member)),
  );
}

/**
 * The keys of one side of an equality: the two sides share one whenever they may be equal. An
 * object is equal by identity, by `@key` fields, or by its values unless both are facts.
 */
function keysOfValue(value: Value, side: 0 | 1, heap: Heap): Scalar[] {
  if (!isContainer(value)) return [scalarKey(value)];
  const values = fingerprint(value, heap);
  const byValue = heap.isFact(value)
    ? [`${side}${values}`]
    : [`${1 - side}${values}`, `=${values}`];
  const keyFields = heap.keysOf(value);
  return [keyFields ? `@${fingerprint(value, heap, keyFields)}` : identity(value), ...byValue];
}

export function joinKeys(values: Value[], side: 0 | 1, heap: Heap): Scalar[] {
  if (values.length === 1) return keysOfValue(values[0], side, heap);
  return values
    .map((value) => keysOfValue(value, side, heap))
    .reduce((starts, ends) => starts.flatMap((start) => ends.map((end) => `${start}|${end}`)));
}

/** Items under keys. One without keys is found by every search, and such a search finds all. */
export class Buckets<Item extends object> {
  private readonly keys = new Map<Item, Scalar[] | undefined>();
  private readonly buckets = new Multimap<Scalar, Item>();
  private readonly keyless = new Set<Item>();

  get size(): number {
    return this.keys.size;
  }

  set(item: Item, keys: Scalar[] | undefined): void {
    this.unfile(item);
    this.keys.set(item, keys);
    if (!keys) this.keyless.add(item);
    for (const key of keys ?? []) this.buckets.add(key, item);
  }

  delete(item: Item): void {
    this.unfile(item);
    this.keys.delete(item);
  }

  has(item: Item): boolean {
    return this.keys.has(item);
  }

  keysOf(item: Item): Scalar[] | undefined {
    return this.keys.get(item);
  }

  find(keys: Scalar[] | undefined): Iterable<Item> {
    if (!keys) return this.keys.keys();
    if (keys.length === 1 && this.keyless.size === 0) return this.buckets.get(keys[0] ?? null);
    return new Set([...this.keyless, ...keys.flatMap((key) => [...this.buckets.get(key)])]);
  }

  private unfile(item: Item): void {
    this.keyless.delete(item);
    for (const key of this.keys.get(item) ?? []) this.buckets.delete(key, item);
  }
}
