/**
 * Writes values in QuickJS's own binary form, which it reads in a third of the time of JSON text.
 * The form is: a version, the keys, and then the value, whose objects name their keys by number.
 */
import { spendBudget } from "../budget";
import { isObject } from "../json";
import type { Members } from "../roam/copy";
import { instancesAsJson, isInstance, membersOf } from "../roam/instances";

const VERSION = 5;
const TAG = { null: 1, false: 3, true: 4, int: 5, double: 6, text: 7, object: 8, list: 9 };
/** Deeper values, and loops, are left to `JSON.stringify`. */
const MOST_LEVELS = 12;
const FIRST_ROOM = 16_384;
const MOST_BYTES = 2 ** 29;

class Bytes {
  private all = new Uint8Array(FIRST_ROOM);
  private view = new DataView(this.all.buffer);
  at = 0;

  byte(value: number): void {
    this.need(1);
    this.all[this.at++] = value;
  }

  /** Seven bits at a time, lowest first. */
  count(value: number): void {
    for (; value > 127; value >>>= 7) this.byte((value & 127) | 128);
    this.byte(value);
  }

  double(value: number): void {
    this.need(8);
    this.view.setFloat64(this.at, value, true);
    this.at += 8;
  }

  /** One byte for each letter, unless some letter needs two. */
  text(value: string): void {
    const { length } = value;
    const start = this.at;
    this.count(length * 2);
    this.need(length * 2);
    const { all, view, at } = this;
    let bits = 0;
    for (let index = 0; index < length; index++) bits |= all[at + index] = value.charCodeAt(index);
    this.at += length;
    if (bits < 256) return;
    all[start]! |= 1;
    for (let index = 0; index < length; index++)
      view.setUint16(at + index * 2, value.charCodeAt(index), true);
    this.at += length;
  }

  written(from: number, to: number): Uint8Array {
    return this.all.subarray(from, to);
  }

  private need(more: number): void {
    if (this.at + more <= this.all.length) return;
    // Facts that hold one value many times are small in memory, and huge when written out.
    spendBudget(this.at / 16);
    if (this.at + more > MOST_BYTES) throw new RangeError("It is too large");
    const larger = new Uint8Array((this.at + more) * 2);
    larger.set(this.all);
    [this.all, this.view] = [larger, new DataView(larger.buffer)];
  }
}

let spare: Bytes | undefined;

class Writer {
  private readonly keys = new Map<string, number>();
  private readonly bytes = spare ?? new Bytes();

  constructor(private readonly mostLevels: number) {
    // A getter among the facts may run another script meanwhile.
    spare = undefined;
  }

  /** False for anything that JSON would change or refuse. */
  value(value: unknown, level: number): boolean {
    const { bytes } = this;
    if (typeof value === "string") {
      bytes.byte(TAG.text);
      bytes.text(value);
    } else if (typeof value === "number") this.number(value);
    else if (typeof value === "boolean") bytes.byte(value ? TAG.true : TAG.false);
    else if (value === null) bytes.byte(TAG.null);
    else if (typeof value !== "object" || level > this.mostLevels) return false;
    else return Array.isArray(value) ? this.list(value, level) : this.object(value, level);
    return true;
  }

  listOf(length: number): void {
    this.bytes.byte(TAG.list);
    this.bytes.count(length);
  }

  /** What was written, after `start`, or else after the version and the keys. */
  finish(start?: Uint8Array): Uint8Array<ArrayBuffer> {
    const { bytes, keys } = this;
    const end = bytes.at;
    if (!start) {
      bytes.byte(VERSION);
      bytes.count(keys.size);
      for (const key of keys.keys()) bytes.text(key);
      start = bytes.written(end, bytes.at);
    }
    const whole = new Uint8Array(start.length + end);
    whole.set(start);
    whole.set(bytes.written(0, end), start.length);
    if (bytes.at < FIRST_ROOM / 2) spare = Object.assign(bytes, { at: 0 });
    return whole;
  }

  private number(value: number): void {
    const { bytes } = this;
    if ((value | 0) === value) {
      bytes.byte(TAG.int);
      bytes.count(((value << 1) ^ (value >> 31)) >>> 0);
    } else if (Number.isFinite(value)) {
      bytes.byte(TAG.double);
      bytes.double(value);
    } else bytes.byte(TAG.null);
  }

  private list(items: unknown[], level: number): boolean {
    const { length } = items;
    this.listOf(length);
    for (let at = 0; at < length; at++) if (!this.value(items[at], level + 1)) return false;
    return true;
  }

  private object(members: object, level: number): boolean {
    if (Object.getPrototypeOf(members) !== Object.prototype) return false;
    const names = Object.keys(members);
    this.bytes.byte(TAG.object);
    this.bytes.count(names.length);
    for (const name of names) {
      let key = this.keys.get(name);
      if (key === undefined) this.keys.set(name, (key = this.keys.size + 1));
      this.bytes.count(key * 2);
      if (!this.value((members as Members)[name], level + 1)) return false;
    }
    return true;
  }
}

/** The start of a list of two, which is the value as JSON would give it. `withSecond` ends it. */
export function firstOfPair(value: unknown): Uint8Array {
  const write = (first: unknown, mostLevels: number): Uint8Array | undefined => {
    const writer = new Writer(mostLevels);
    writer.listOf(2);
    return writer.value(first, 0) ? writer.finish() : undefined;
  };
  return write(value, MOST_LEVELS) ?? write(JSON.parse(toJson(value)), Infinity)!;
}

/** The keys are already written, so the second value may hold lists but no objects. */
export function withSecond(first: Uint8Array, second: readonly unknown[]): ArrayBuffer {
  const writer = new Writer(MOST_LEVELS);
  writer.value(second, 0);
  return writer.finish(first).buffer;
}

/** JSON of facts, which an application may also give as maps, sets, big integers and instances. */
export function toJson(value: unknown): string {
  let size = 0;
  return JSON.stringify(value, function (this: Members, key, written: unknown) {
    const [given, member] = [this[key], instancesAsJson.call(this, key, written)];
    size += typeof member === "string" ? 1 + member.length / 16 : 1;
    if (size > 4096) {
      spendBudget(size);
      size = 0;
    }
    // A getter that `toJSON` leaves out must not read as missing.
    if (isInstance(given) && given !== written && isObject(member))
      return { ...membersOf(given), ...member };
    if (member instanceof Map) return Object.fromEntries(member);
    if (member instanceof Set) return [...member];
    if (typeof member !== "bigint") return member;
    return Number.isSafeInteger(Number(member)) ? Number(member) : String(member);
  });
}
