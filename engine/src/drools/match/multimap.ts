/** Sets of objects by key. Most keys have one, which is kept without a `Set` to spare memory. */
export class Multimap<Key, Item extends object> {
  private readonly entries = new Map<Key, Item | Set<Item>>();

  add(key: Key, item: Item): void {
    const held = this.entries.get(key);
    if (held instanceof Set) held.add(item);
    else if (held !== item) this.entries.set(key, held ? new Set([held, item]) : item);
  }

  delete(key: Key, item: Item): void {
    const held = this.entries.get(key);
    const isLast = held instanceof Set ? held.delete(item) && held.size === 0 : held === item;
    if (isLast) this.entries.delete(key);
  }

  get(key: Key): Iterable<Item> {
    const held = this.entries.get(key);
    return held instanceof Set ? held : held ? [held] : [];
  }
}
