import { same } from "../java/equality";
import type { Heap } from "../java/heap";
import { watchKey } from "../java/properties";
import { isContainer, type Value } from "../java/value";
import type { Match } from "./agenda";
import { Fact } from "./fact";
import { Buckets, factKey } from "./keys";
import type { Matcher } from "./matcher";

/** The facts of a session, and the reasons for those that were inserted logically. */
export class WorkingMemory {
  readonly byId = new Map<number, Fact>();
  private readonly byValue = new Map<Value, Fact>();
  /** The facts that a logical one may turn out to equal: other logical ones, and those with keys. */
  private readonly comparable = new Buckets<Fact>();
  private lastId = 0;

  constructor(
    private readonly heap: Heap,
    private readonly matcher: Matcher,
  ) {}

  find(value: Value): Fact | undefined {
    return this.byValue.get(value);
  }

  insert(type: string, value: Value): Fact {
    const known = this.find(value);
    if (known) {
      known.reasons = undefined;
      return known;
    }
    const hasKeys = isContainer(value) && this.heap.keysOf(value) !== undefined;
    // A stated fact takes the place of an equal logical one.
    const equal = hasKeys ? this.findEqual(type, value) : undefined;
    if (equal?.reasons) this.remove(equal);
    return this.add(type, value, hasKeys);
  }

  insertLogical(type: string, value: Value, reason: Match): void {
    let fact = this.find(value) ?? this.findEqual(type, value);
    // The action may already have undone its own match.
    if (reason.token.dead) return;
    if (!fact) (fact = this.add(type, value, true)).reasons = new Set();
    if (!fact.reasons) return;
    fact.reasons.add(reason);
    (reason.supports ??= new Set()).add(fact);
  }

  /** Removes the facts for which a match was the last reason. */
  withdrawSupport(reason: Match, facts: Iterable<Fact>): void {
    for (const fact of facts) {
      if (fact.reasons?.delete(reason) && fact.reasons.size === 0) this.remove(fact);
    }
  }

  /** With no write before it, an update touches every field. */
  update(fact: Fact): void {
    const written = isContainer(fact.value) ? [...this.heap.publish(fact.value)] : [];
    const touchesAll = written.length === 0 || Array.isArray(fact.value);
    this.matcher.note(fact, touchesAll ? "all" : new Set(written.map(watchKey)));
    if (this.comparable.keysOf(fact)) this.comparable.set(fact, [factKey(fact.value, this.heap)]);
  }

  remove(fact: Fact): void {
    if (fact.removed) return;
    fact.removed = true;
    this.byId.delete(fact.id);
    this.byValue.delete(fact.value);
    this.comparable.delete(fact);
    this.matcher.note(fact, "all");
  }

  private add(type: string, value: Value, isComparable: boolean): Fact {
    const fact = new Fact(++this.lastId, type, value);
    this.heap.spend(40);
    if (isContainer(value)) this.heap.admit(value);
    this.byId.set(fact.id, fact);
    this.byValue.set(value, fact);
    if (isComparable) this.comparable.set(fact, [factKey(value, this.heap)]);
    this.matcher.note(fact, "new");
    return fact;
  }

  private findEqual(type: string, value: Value): Fact | undefined {
    for (const fact of this.comparable.find([factKey(value, this.heap)])) {
      if (fact.type === type && same(fact.value, value, this.heap)) return fact;
    }
    return undefined;
  }
}
