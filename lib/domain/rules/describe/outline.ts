import type { RuleNode } from "@engine/tree/model";
import type { TraceStep } from "@engine/tree/trace";
import { nodesUnder, type FindNode } from "@engine/tree/walk";

export type Verdict = "true" | "false" | "none" | "skipped" | "failed";

/** One mention of a node in a run: what it did, or without a step, that it was never reached. */
export interface Outcome {
  id: number;
  /** Absent when the caller does not have the node. */
  node?: RuleNode;
  step?: TraceStep;
  isGuard?: boolean;
  parent?: Outcome;
  /** Its guard first, then its steps, or the root of the rule that it called. */
  children: Outcome[];
}

export function verdictOf({ step }: Outcome): Verdict {
  if (!step || step.skipped) return "skipped";
  if (step.state === "SHUT_DOWN") return "failed";
  return step.state === "NONE" ? "none" : step.state === "TRUE" ? "true" : "false";
}

/** Puts what ran under a node in the node's own order, with what did not run in between. */
function arranged(node: RuleNode | undefined, ran: Outcome[], findNode: FindNode): Outcome[] {
  const waiting = [...ran];
  const take = (id: number): Outcome => {
    const at = waiting.findIndex((outcome) => outcome.id === id);
    return (at >= 0 && waiting.splice(at, 1)[0]) || { id, node: findNode(id), children: [] };
  };
  const guard =
    node?.guard === undefined ? [] : [Object.assign(take(node.guard), { isGuard: true })];
  const steps = node?.type === "group" ? node.children.map(take) : [];
  return [...guard, ...steps, ...waiting];
}

/** A run's steps as a tree. Undefined when nothing ran. */
export function outlineOf(steps: readonly TraceStep[], findNode: FindNode): Outcome | undefined {
  const finished = new Map<number | undefined, Outcome[]>();
  for (const step of steps) {
    const node = findNode(step.node);
    const children = arranged(node, finished.get(step.node) ?? [], findNode);
    const outcome: Outcome = { id: step.node, node, step, children };
    for (const child of children) child.parent = outcome;
    finished.delete(step.node);
    const siblings = finished.get(step.parent);
    if (siblings) siblings.push(outcome);
    else finished.set(step.parent, [outcome]);
  }
  return finished.get(undefined)?.at(-1);
}

/** Every outcome in reading order, with how deep it lies. */
export function flattenOutline(root: Outcome): { outcome: Outcome; depth: number }[] {
  const lines: { outcome: Outcome; depth: number }[] = [];
  const waiting = [{ outcome: root, depth: 0 }];
  for (let line = waiting.pop(); line; line = waiting.pop()) {
    lines.push(line);
    const depth = line.depth + 1;
    for (const outcome of line.outcome.children.toReversed()) waiting.push({ outcome, depth });
  }
  return lines;
}

/** A node's outcome, or that of the branch around it that was never reached. */
export function outcomeOf(root: Outcome, id: number, findNode: FindNode): Outcome | undefined {
  const all = flattenOutline(root).map(({ outcome }) => outcome);
  const holds = (outcome: Outcome): boolean =>
    nodesUnder([outcome.id], findNode).some((node) => node.id === id);
  return (
    all.find((outcome) => outcome.id === id && outcome.step) ??
    all.find((outcome) => !outcome.step && holds(outcome))
  );
}
