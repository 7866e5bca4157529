import { LRUCache } from "lru-cache";
import { setTimeout as sleep } from "node:timers/promises";
import { isUnavailable } from "./unavailable";

/** How long a change that another server made may go unseen. */
const FRESH_MS = 1500;
/** A database that takes longer over one row is taken to be away. */
const PATIENCE_MS = 500;

interface Entry<Value> {
  value?: Value;
  readAt: number;
  reading?: Promise<Value | undefined>;
  /** The last read failed or was late, so those who can do without one do not wait for the next. */
  isAway?: boolean;
}

/** Rows that every run needs, kept in memory for a moment, and for longer if the database is away. */
export class Remembered<Key extends string | number, Value> {
  private readonly entries = new LRUCache<Key, Entry<Value>>({ max: 10_000 });

  constructor(private readonly read: (key: Key) => Promise<Value | undefined>) {}

  /** While the database is away, a value that was read within `graceMs` will do. */
  get(key: Key, graceMs: number): Value | undefined | Promise<Value | undefined> {
    const entry = this.entries.get(key) ?? { readAt: -Infinity };
    const age = performance.now() - entry.readAt;
    if (age < FRESH_MS) return entry.value;
    const reading = (entry.reading ??= this.renew(key, entry));
    if (age >= graceMs) return reading;
    return entry.isAway ? entry.value : orAsBefore(entry, reading);
  }

  /** Also drops a read that is under way. */
  forget(key: Key): void {
    this.entries.delete(key);
  }

  private renew(key: Key, entry: Entry<Value>): Promise<Value | undefined> {
    const readAt = performance.now();
    const forget = (): unknown => this.entries.peek(key) === entry && this.forget(key);
    const reading = this.read(key);
    this.entries.set(key, entry);
    reading.then(
      (value) => {
        Object.assign(entry, { value, readAt, reading: undefined, isAway: false });
        if (value === undefined) forget();
      },
      (error: unknown) => {
        Object.assign(entry, { reading: undefined, isAway: isUnavailable(error) });
        if (entry.value === undefined) forget();
      },
    );
    return reading;
  }
}

async function orAsBefore<Value>(
  entry: Entry<Value>,
  reading: Promise<Value | undefined>,
): Promise<Value | undefined> {
  try {
    await Promise.race([reading, sleep(PATIENCE_MS, undefined, { ref: false })]);
    if (entry.reading === reading) entry.isAway = true;
  } catch (error) {
    if (!isUnavailable(error)) throw error;
  }
  return entry.value;
}
