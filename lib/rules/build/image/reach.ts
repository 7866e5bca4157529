import type { Template } from "./closures";
import { literalOf, NATIVES } from "./literals";
import type { Plan, Refusal } from "./plan";
import type { Realm } from "./realm";
import type { Piece } from "./script";
import { keysOf, shapeOf } from "./shapes";
import { TopClass, type Member, type TopFunction } from "./tops";

/** Members that the language uses without naming them. */
const IMPLICIT = ["toString", "toJSON", "valueOf", "then", "next", "return", "name", "message"];
const GENERATORS = ["Function", "eval"];

/** What is needed of a class, as bits: the roles of its members. */
const NEEDS = { test: 1, static: 2, method: 4, maker: 8 } as const;
const WHOLE = NEEDS.test | NEEDS.static | NEEDS.method | NEEDS.maker;
const NEEDS_OF_USE = { test: NEEDS.test, member: NEEDS.test | NEEDS.static, any: WHOLE };

/**
 * Finds the values and the code that some values lead to. A method, or an instance's field, is
 * needed only if needed code names a member so. A plain object is data, and keeps all its members.
 */
export class Reach {
  /** The objects, closures and symbols. */
  readonly values = new Set<unknown>();
  /** The top-level variables that code names, with their values. */
  readonly variables = new Map<string, unknown>();
  readonly statics: [target: string, value: unknown][] = [];
  readonly tops = new Map<TopFunction | TopClass, number>();
  readonly members = new Set<Member>();
  readonly named = new Set(IMPLICIT);
  private readonly templates = new Set<Template>();
  private readonly waiting = new Map<string, (() => void)[]>();
  private readonly queue: (() => void)[] = [];
  /** What led to each value or piece of code. */
  private readonly users = new Map<unknown, unknown[]>();
  private readonly reasons = new Map<unknown, string>();
  private readonly current: Record<string, unknown>;

  constructor(
    private readonly realm: Realm,
    private readonly plan: Plan,
    roots: unknown[],
  ) {
    this.current = realm.variables();
    for (const root of roots) this.value(root, undefined);
    while (this.queue.length > 0) {
      for (const work of this.queue) work();
      this.queue.length = 0;
      for (const [weak, key] of this.weakEntries())
        if (weak instanceof WeakMap) this.value(weak.get(key), key);
    }
  }

  /** The class of an instance, if it is one of the script's. */
  classOf(value: object): TopClass | undefined {
    const top = this.realm.tops.get(Object.getPrototypeOf(value)?.constructor);
    return top instanceof TopClass ? top : undefined;
  }

  isReadByName(value: object): boolean {
    return this.classOf(value) !== undefined || this.plan.isReadByName(value);
  }

  /** The names of the classes that nothing can be an instance of. */
  unmadeClasses(): Set<string> {
    const hasOwnTest = (top: TopClass): boolean => top.members.some(({ role }) => role === "test");
    const unmade = [...this.tops].filter(
      ([top, needs]) => top instanceof TopClass && !(needs & NEEDS.method) && !hasOwnTest(top),
    );
    return new Set(unmade.map(([{ name }]) => name));
  }

  /** A weak map cannot be listed, so it is asked for each object that is needed. */
  *weakEntries(): Generator<[WeakMap<object, unknown> | WeakSet<object>, object]> {
    const all = [...this.values] as object[];
    for (const weak of all) {
      if (!(weak instanceof WeakMap || weak instanceof WeakSet)) continue;
      for (const key of all) if (weak.has(key)) yield [weak, key];
    }
  }

  /** Each thing that cannot be saved, once for each of the nearest places that lead to it. */
  refusals(): Refusal[] {
    return [...this.reasons].flatMap(([culprit, reason]) => {
      const above = new Set([culprit]);
      for (const each of above)
        if (!this.plan.isPlace(each))
          for (const user of this.users.get(each) ?? []) above.add(user);
      const places = [...above].filter((each) => this.plan.isPlace(each));
      return (places.length > 0 ? places : [undefined]).map((place) => ({ reason, place }));
    });
  }

  private use(used: unknown, user: unknown): void {
    const users = this.users.get(used);
    if (users) users.push(user);
    else this.users.set(used, [user]);
  }

  private value(found: unknown, user: unknown, needs = WHOLE): void {
    if (typeof found === "string") this.name(found);
    if (literalOf(found) !== undefined || NATIVES.has(found) || this.plan.given.has(found)) return;
    const value = typeof found === "object" ? this.plan.standIn(found as object) : found;
    this.use(value, user);
    const top = this.realm.tops.get(value);
    if (top) return this.top(top, value, needs);
    if (value === undefined || this.values.has(value)) return;
    this.values.add(value);
    if (typeof value === "function") this.queue.push(() => this.closure(value));
    else if (typeof value === "object") this.queue.push(() => this.object(value as object));
  }

  private object(value: object): void {
    const type = this.classOf(value);
    const keys = keysOf(value);
    const isByName = this.isReadByName(value);
    const shape = !type?.hasPrivateFields && shapeOf(value, isByName ? [] : keys, type?.name);
    if (!shape) return this.refuse(value, `It holds a ${value.constructor?.name ?? "value"}`);
    for (const part of shape.parts) this.value(part, value);
    if (type) this.value(type.value, value, NEEDS.method);
    if (!isByName) return;
    for (const key of keys) this.onceNamed(key, () => this.value(Reflect.get(value, key), value));
  }

  private closure(value: object): void {
    const found = this.realm.closures.get(value);
    if (!found) return this.refuse(value, "It holds a function from outside the engine");
    const { template, capture } = found;
    for (const part of [...capture((same) => same), ...Object.values(value)])
      this.value(part, value);
    this.use(template, value);
    if (this.templates.has(template)) return;
    this.templates.add(template);
    this.code(template.piece, template);
  }

  private top(top: TopFunction | TopClass, value: unknown, needs: number): void {
    const before = this.tops.get(top) ?? 0;
    const added = (top instanceof TopClass ? needs : WHOLE) & ~before;
    if (!added) return;
    this.tops.set(top, before | added);
    const reason = this.plan.refused.get(value);
    if (reason) return this.refuse(value, reason);
    if (this.plan.replaced.has(value)) return this.value(this.plan.replaced.get(value), value);
    if (top instanceof TopClass) this.queue.push(() => this.class(top, added));
    else this.queue.push(() => this.code(top.piece(), value));
  }

  private class(top: TopClass, needs: number): void {
    const parent: unknown = Object.getPrototypeOf(top.value);
    if (this.realm.tops.has(parent)) this.value(parent, top.value, needs);
    for (const member of top.members) {
      const { role, name } = member;
      if (!(needs & NEEDS[role])) continue;
      const keep = (): void => this.member(member, top);
      if (role === "maker" || name === undefined || this.plan.open.has(top.value)) keep();
      else this.onceNamed(name, keep);
    }
    if (!(needs & NEEDS.static)) return;
    for (const key of top.staticFields) {
      this.statics.push([`${top.name}.${key}`, Reflect.get(top.value, key)]);
      this.value(Reflect.get(top.value, key), top.value);
    }
  }

  private member(member: Member, top: TopClass): void {
    this.members.add(member);
    const { replaced } = this.plan;
    if (replaced.has(member.value)) this.value(replaced.get(member.value), top.value);
    else this.code(member.piece(), top.value);
  }

  private code({ names, members, globals }: Piece, user: unknown): void {
    if (globals.some((name) => GENERATORS.includes(name)))
      this.refuse(user, "It makes code while it runs");
    for (const name of members) this.name(name);
    for (const [name, use] of names) {
      const value = this.current[name];
      this.variables.set(name, value);
      this.value(value, user, NEEDS_OF_USE[use]);
    }
  }

  private name(name: string): void {
    if (this.named.has(name)) return;
    this.named.add(name);
    for (const work of this.waiting.get(name) ?? []) this.queue.push(work);
    this.waiting.delete(name);
  }

  private onceNamed(name: string, work: () => void): void {
    const waiting = this.named.has(name) ? this.queue : this.waiting.get(name);
    if (waiting) waiting.push(work);
    else this.waiting.set(name, [work]);
  }

  private refuse(culprit: unknown, reason: string): void {
    this.reasons.set(culprit, reason);
  }
}
