const BUCKETS = 512;

function bucketOf(key: number | string): number {
  if (typeof key === "number") return key & (BUCKETS - 1);
  let hash = 0;
  for (let index = 0; index < key.length; index++) hash = (hash * 31 + key.charCodeAt(index)) | 0;
  return hash & (BUCKETS - 1);
}

/**
 * A map that forks cheaply: a fork shares every bucket that it has not written to. A map must
 * not be written to once it has been forked.
 */
export class SharedMap<Key extends number | string, Value> {
  private readonly written = new Uint8Array(BUCKETS);

  constructor(private readonly buckets: (Map<Key, Value> | undefined)[] = new Array(BUCKETS)) {}

  fork(): SharedMap<Key, Value> {
    return new SharedMap(this.buckets.slice());
  }

  get(key: Key): Value | undefined {
    return this.buckets[bucketOf(key)]?.get(key);
  }

  /** Undefined removes the key. */
  set(key: Key, value: Value | undefined): void {
    if (this.get(key) === value) return;
    const index = bucketOf(key);
    let bucket = this.buckets[index];
    if (!bucket || !this.written[index]) bucket = this.buckets[index] = new Map(bucket);
    this.written[index] = 1;
    if (value === undefined) bucket.delete(key);
    else bucket.set(key, value);
  }

  *entries(): Generator<[Key, Value]> {
    for (const bucket of this.buckets) if (bucket) yield* bucket;
  }

  *values(): Generator<Value> {
    for (const bucket of this.buckets) if (bucket) yield* bucket.values();
  }
}

/** Sorted ids by key. Edits wait for `flush`, so that a long list is rebuilt only once. */
export class SharedIndex<Key extends number | string> {
  private readonly added = new Map<Key, number[]>();
  private readonly removed = new Map<Key, Set<number>>();

  constructor(private readonly lists = new SharedMap<Key, readonly number[]>()) {}

  fork(): SharedIndex<Key> {
    return new SharedIndex(this.lists.fork());
  }

  get(key: Key): readonly number[] {
    return this.lists.get(key) ?? [];
  }

  add(key: Key, id: number): void {
    const ids = this.added.get(key);
    if (!ids) this.added.set(key, [id]);
    else if (ids.at(-1) !== id) ids.push(id);
  }

  /** Removals apply before additions. */
  remove(key: Key, id: number): void {
    this.removed.set(key, (this.removed.get(key) ?? new Set<number>()).add(id));
  }

  flush(): void {
    for (const [key, gone] of this.removed) {
      const left = this.get(key).filter((id) => !gone.has(id));
      this.lists.set(key, left.length > 0 ? left : undefined);
    }
    for (const [key, ids] of this.added) {
      const all = this.get(key).concat(ids);
      this.lists.set(key, all.length > 1 ? all.sort((a, b) => a - b) : all);
    }
    this.added.clear();
    this.removed.clear();
  }
}
