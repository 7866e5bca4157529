import type { Value } from "../java/value";
import { resultsOf, type Accumulator } from "./accumulators";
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
  /** The tokens to decide on again: true if their own facts were updated. */
  private undecided = new Map<Token, boolean>();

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
    token.state ??= { count: 0, accumulators: this.aggregates.map((x) => x.start()) };
    this.undecided.set(token, true);
    this.emit(token, "inner", token.frame, this.inner);
  }

  /** Counts an inner match in or out. */
  report(owner: Token, found: Token, values: Value[], change: "add" | "remove"): void {
    if (owner.dead) return;
    const tally = owner.state as Tally;
    tally.count += change === "add" ? 1 : -1;
    tally.accumulators.forEach((accumulator, index) => accumulator[change](found, values[index]));
    if (!this.undecided.has(owner)) this.undecided.set(owner, false);
  }

  conclude(): void {
    if (this.undecided.size === 0) return;
    for (const [token, isUpdated] of this.undecided) {
      const [tally, passed] = [token.state as Tally, token.child("out")];
      if (this.stage.kind === "accumulate") this.passResults(token, tally);
      else if (tally.count > 0 !== this.stage.wanted) this.withdraw(passed);
      else if (isUpdated || !passed) this.emit(token, "out", token.frame, this.next);
    }
    this.undecided = new Map();
  }

  private passResults(token: Token, { accumulators }: Tally): void {
    const frame = resultsOf(this.aggregates, accumulators, token.frame, this.matching.runtime);
    if (!frame) return this.withdraw(token.child("out"));
    this.emit(token, "out", frame, this.next);
  }

  protected override forget(token: Token): void {
    this.undecided.delete(token);
  }
}

/** The end of a group's inner conditions. */
export class Report extends Node {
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
    token.state = { owner, values };
    this.group.report(owner, token, values, "add");
  }

  protected override forget(token: Token): void {
    const before = token.state as { owner: Token; values: Value[] } | undefined;
    if (!before) return;
    token.state = undefined;
    this.group.report(before.owner, token, before.values, "remove");
  }
}
