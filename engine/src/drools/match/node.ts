import type { Frame, Runtime } from "../compile/code";
import { DrlError } from "../error";
import type { Changed, Fact } from "./fact";

/** What the nodes of a session share. */
export interface Matching {
  readonly runtime: Runtime;
  /** How many more partial matches may exist at once. */
  room: number;
  /** Counts the passes over rules, so that a token can tell whether this one has reached it. */
  pass: number;
  /** Working memory, by id. */
  facts(): ReadonlyMap<number, Fact>;
  /** Each hears of every change to it. */
  readonly observers: ((fact: Fact, changed: Changed | "new") => void)[];
}

/** A partial match: the variables bound so far, waiting at one node. */
export class Token {
  /** What its node made of it, by key. Most have one child, which needs no map. */
  private first: Token | undefined;
  private others: Map<unknown, Token> | undefined;
  /** What its node keeps about it. Only that node knows the type. */
  state: unknown;
  queued = false;
  dead = false;
  /** The pass in which it was last made or confirmed. */
  pass = 0;

  constructor(
    readonly node: Node,
    public frame: Frame,
    readonly parent?: Token,
    readonly key?: unknown,
  ) {}

  get hasChildren(): boolean {
    return this.first !== undefined || Boolean(this.others?.size);
  }

  child(key: unknown): Token | undefined {
    return this.first?.key === key ? this.first : this.others?.get(key);
  }

  adopt(child: Token): void {
    if (this.first) (this.others ??= new Map()).set(child.key, child);
    else this.first = child;
  }

  disown(child: Token): void {
    if (this.first === child) this.first = undefined;
    else this.others?.delete(child.key);
  }

  forEachChild(visit: (child: Token) => void): void {
    if (this.first) visit(this.first);
    this.others?.forEach(visit);
  }
}

/**
 * One stage of a rule's network. After each action, the nodes of every affected rule run once, in
 * order, on just what changed. So a state that lasts only within an action is never matched.
 */
export abstract class Node {
  /** Tokens that are new, or whose facts were updated. */
  private pending: Token[] = [];

  constructor(protected readonly matching: Matching) {}

  protected abstract take(token: Token): void;

  /** One of its tokens has died. */
  protected forget(_token: Token): void {}

  /** A token that it made has died. */
  protected forgetChild(_child: Token): void {}

  receive(token: Token): void {
    if (!token.queued) this.pending.push(token);
    token.queued = true;
  }

  run(): void {
    const { pending } = this;
    if (pending.length === 0) return;
    this.pending = [];
    for (const token of pending) {
      token.queued = false;
      if (!token.dead) this.take(token);
    }
  }

  /** Passes a match on: as a new token, or as an update of the one under that key. */
  protected emit(parent: Token, key: unknown, frame: Frame, next: Node): Token {
    const { matching } = this;
    let child = parent.child(key);
    matching.runtime.heap.spend(2 + frame.length / 16);
    if (child) {
      child.frame = frame;
    } else {
      if ((matching.room -= weight(frame)) < 0) {
        const reason = "Too many combinations of facts match. Join the patterns with ==.";
        throw new DrlError("limit", reason);
      }
      child = new Token(next, frame, parent, key);
      parent.adopt(child);
    }
    child.pass = matching.pass;
    next.receive(child);
    return child;
  }

  protected withdraw(token: Token | undefined): void {
    if (!token) return;
    token.dead = true;
    this.matching.room += weight(token.frame);
    token.parent?.disown(token);
    token.parent?.node.forgetChild(token);
    token.forEachChild((child) => this.withdraw(child));
    token.node.forget(token);
  }

  /** Withdraws the children that this pass has not confirmed. */
  protected withdrawStale(token: Token): void {
    token.forEachChild((child) => {
      if (child.pass !== this.matching.pass) this.withdraw(child);
    });
  }
}

function weight(frame: Frame): number {
  return 1 + (frame.length >> 5);
}
