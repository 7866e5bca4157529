import { Fault } from "../fault";
import type { LinkedNode } from "../link/linked-node";
import type { TraceStep } from "../trace";
import { FALSE, NONE, STATES } from "./outcome";

const MOST_STEPS = 200_000;
const GROUP_NAMES = { none: "None", and: "And", true: "True", all: "All", any: "Any" };
const LETTERS = ["F", "T", "N", "S"] as const;

/** The step that a node runs under. */
export type Parent = Pick<TraceStep, "node" | "calledRule">;

/** Collects an explained run's steps, and its process string in Ice's format. */
export class Recorder {
  readonly steps: TraceStep[] = [];
  process = "";
  /** Reading the clock takes longer than most steps, so one step's end is the next one's start. */
  private time = 0;

  begin(node: number, parent: Parent | undefined): TraceStep {
    if (this.steps.length > MOST_STEPS) {
      const message = `It takes over ${MOST_STEPS} steps, too many to explain. Run a part of it.`;
      throw new Fault("too_many_steps", message, true);
    }
    // Until the step ends, `ms` holds the time at which it began.
    if (!parent || parent.calledRule !== undefined) this.time = performance.now();
    const step: TraceStep = { node, state: "NONE", ms: this.time };
    if (parent) step.parent = parent.node;
    if (parent?.calledRule !== undefined) step.calledRule = parent.calledRule;
    return step;
  }

  skip(step: TraceStep, linked: LinkedNode, reason: NonNullable<TraceStep["skipped"]>): void {
    step.skipped = reason;
    this.finish(step, reason === "guard" ? FALSE : NONE);
    this.process += `[${step.node}:${logName(linked)}:${reason === "guard" ? "R-F" : "O"}]`;
  }

  /** `state` is before any inverse, which is how the process string gives it. */
  end(step: TraceStep, linked: LinkedNode, state: 0 | 1 | 2 | 3): void {
    const { inverse } = linked.node;
    this.finish(step, inverse && state < NONE ? 1 - state : state);
    const answer = inverse ? `${LETTERS[state]}-I` : LETTERS[state];
    this.process += `[${step.node}:${logName(linked)}:${answer}:${Math.floor(step.ms)}]`;
  }

  /** Takes in the steps of a rule that a script called. */
  addAside({ steps, process }: Recorder): void {
    for (const step of steps) this.steps.push({ ...step, aside: true });
    this.process += process;
  }

  private finish(step: TraceStep, state: number): void {
    step.state = STATES[state] ?? "NONE";
    this.time = performance.now();
    step.ms = Math.round((this.time - step.ms) * 1000) / 1000;
    this.steps.push(step);
  }
}

function logName({ node, leaf }: LinkedNode): string {
  if (node.type === "group" && node.each) return "ForEach";
  if (node.type === "group") return (node.parallel ? "P-" : "") + GROUP_NAMES[node.relation];
  const name = leaf?.name ?? node.leaf;
  return name.slice(name.lastIndexOf(".") + 1);
}
