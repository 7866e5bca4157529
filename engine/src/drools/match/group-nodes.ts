import type { Value } from "../java/value";
import type { Accumulator } from "./accumulators";
import { Node, type Matching, type Token } from "./node";
import type { StageOf } from "./simple-nodes";

/** What the inner conditions have found for one token. */
interface Tally {
  count: number;
  accumulators: Accumulator[];
}

/**
 * `not`, `exists` and `accumulate`. It sends each token through the inner conditions, whose end
 * reports back, and `conclude` then decides what goes on.
 */
export class Group extends Node {
  /** The first node of the inner conditions. They are built after it, as they lead back here. */
  inner: Node = this;
  private readonly tallies = new Map<Token, Tally>();
  /** The tokens to decide on again: true if their own facts were updated. */
  private readonly undecided = new Map<Token, boolean>();

  constructor(
    matching: Matching,
    readonly stage: StageOf<"exists" | "accumulate">,
    private readonly next: Node,
  ) {
    super(matching);
  }

  get aggregates(): StageOf<"accumulate">["aggregates"] {
    return this.stage.kind === "accumulate" ? this.stage.aggregates : [];
  }

  protected take(token: Token): void {
    if (!this.tallies.has(token)) {
      this.tallies.set(token, { count: 0, accumulators: this.aggregates.map((x) => x.start()) });
    }
    this.undecided.set(token, true);
    this.emit(token, "inner", token.frame, this.inner);
  }

  /** Counts an inner match in or out. */
  report(owner: Token, found: Token, values: Value[], change: "add" | "remove"): void {
    const tally = this.tallies.get(owner);
    if (!tally || owner.dead) return;
    tally.count += change === "add" ? 1 : -1;
    tally.accumulators.forEach((accumulator, index) => accumulator[change](found, values[index]));
    if (!this.undecided.has(owner)) this.undecided.set(owner, false);
  }

  conclude(): void {
    if (this.undecided.size === 0) return;
    for (const [token, isUpdated] of this.undecided) {
      const [tally, passed] = [this.tallies.get(token) as Tally, token.child("out")];
      if (this.stage.kind === "accumulate") this.passResults(token, tally);
      else if (tally.count > 0 !== this.stage.wanted) this.withdraw(passed);
      else if (isUpdated || !passed) this.emit(token, "out", token.frame, this.next);
    }
    this.undecided.clear();
  }

  private passResults(token: Token, { accumulators }: Tally): void {
    const results = accumulators.map((each) => each.result(this.matching.runtime.heap));
    if (results.includes(undefined)) return this.withdraw(token.child("out"));
    const frame = token.frame.slice();
    this.aggregates.forEach(({ slot }, index) => (frame[slot] = results[index]));
    this.emit(token, "out", frame, this.next);
  }

  protected override forget(token: Token): void {
    this.tallies.delete(token);
    this.undecided.delete(token);
  }
}

/** The end of a group's inner conditions. */
export class Report extends Node {
  private readonly reported = new Map<Token, { owner: Token; values: Value[] }>();

  constructor(
    matching: Matching,
    private readonly group: Group,
  ) {
    super(matching);
  }

  protected take(token: Token): void {
    this.forget(token);
    let owner = token;
    while (owner.node !== this.group && owner.parent) owner = owner.parent;
    const values = this.group.aggregates.map((x) => x.value(token.frame, this.matching.runtime));
    this.reported.set(token, { owner, values });
    this.group.report(owner, token, values, "add");
  }

  protected override forget(token: Token): void {
    const before = this.reported.get(token);
    if (!before) return;
    this.reported.delete(token);
    this.group.report(before.owner, token, before.values, "remove");
  }
}
