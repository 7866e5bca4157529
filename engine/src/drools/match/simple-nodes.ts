import type { Frame, Runtime } from "../compile/code";
import type { Stage } from "../compile/plan";
import { isInstance } from "../java/instances";
import type { Value } from "../java/value";
import { passes } from "./join";
import { Node, type Matching, type Token } from "./node";

export type StageOf<Kind> = Extract<Stage, { kind: Kind }>;

/** `eval(...)`, or the guard of an accumulate. */
export class Filter extends Node {
  constructor(
    matching: Matching,
    private readonly stage: StageOf<"test">,
    private readonly next: Node,
  ) {
    super(matching);
  }

  protected take(token: Token): void {
    if (this.stage.test(token.frame, this.matching.runtime)) {
      this.emit(token, this, token.frame, this.next);
    }
    this.withdrawStale(token);
  }
}

/** `or`: each branch gets the match, and all of them lead to the same next node. */
export class Fork extends Node {
  constructor(
    matching: Matching,
    private readonly branches: Node[],
  ) {
    super(matching);
  }

  protected take(token: Token): void {
    this.branches.forEach((branch, index) => this.emit(token, index, token.frame, branch));
  }
}

/** `Pattern() from expression`. */
export class From extends Node {
  constructor(
    matching: Matching,
    private readonly stage: StageOf<"from">,
    private readonly next: Node,
  ) {
    super(matching);
  }

  protected take(token: Token): void {
    const { pattern, spread } = this.stage;
    const { runtime, pass } = this.matching;
    for (const item of itemsFrom(this.stage, token.frame, runtime)) {
      runtime.heap.spend(1 / 2);
      if (!isInstance(item, pattern.type, runtime.heap)) continue;
      const frame = token.frame.slice();
      frame[pattern.slot] = item;
      if (!passes(pattern.tests, frame, runtime) || !pattern.bind(frame, runtime)) continue;
      const isRepeat = token.child(item)?.pass === pass;
      this.emit(token, !spread ? this : isRepeat ? {} : item, frame, this.next);
    }
    this.withdrawStale(token);
  }
}

export function itemsFrom(
  { source, spread }: StageOf<"from">,
  frame: Frame,
  runtime: Runtime,
): Value[] {
  const value = source(frame, runtime);
  return spread && Array.isArray(value) ? runtime.heap.view(value) : [value];
}
