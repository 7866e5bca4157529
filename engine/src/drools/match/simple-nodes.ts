import type { Stage } from "../compile/plan";
import type { Heap } from "../java/heap";
import { kindOf } from "../java/types";
import { isFields, type Value } from "../java/value";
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
    const { pattern, source, spread } = this.stage;
    const { runtime, pass } = this.matching;
    const value = source(token.frame, runtime);
    for (const item of spread && Array.isArray(value) ? runtime.heap.view(value) : [value]) {
      runtime.heap.spend(1 / 2);
      if (item == null || !isOfType(item, pattern.type, runtime.heap)) continue;
      const frame = token.frame.slice();
      frame[pattern.slot] = item;
      if (!passes(pattern.tests, frame, runtime) || !pattern.bind(frame, runtime)) continue;
      const isRepeat = token.child(item)?.pass === pass;
      this.emit(token, !spread ? this : isRepeat ? {} : item, frame, this.next);
    }
    this.withdrawStale(token);
  }
}

/** An object inside a fact is plain JSON and names no type, so it passes for any class. */
function isOfType(item: Value, type: string, heap: Heap): boolean {
  switch (kindOf(type)) {
    case "any":
      return true;
    case "whole":
    case "fraction":
    case "number":
      return typeof item === "number";
    case "text":
    case "date":
      return typeof item === "string";
    case "boolean":
      return typeof item === "boolean";
    case "list":
    case "set":
      return Array.isArray(item);
    case "map":
      return isFields(item);
    case undefined:
      // Text may be a constant of an enum.
      return isFields(item) ? (heap.typeOf(item) ?? type) === type : typeof item === "string";
  }
}
