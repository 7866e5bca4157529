import type { GroupNode, Relation, RuleNode, State } from "@engine/tree/model";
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
  /** Set when it stands for one turn of a For each, whose node it shares. Counted from 0. */
  turn?: { position: number; item: unknown };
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
function arranged(
  node: RuleNode | undefined,
  step: TraceStep,
  ran: Outcome[],
  findNode: FindNode,
): Outcome[] {
  const waiting = [...ran];
  const take = (id: number): Outcome => {
    const at = waiting.findIndex((outcome) => outcome.id === id);
    return (at >= 0 && waiting.splice(at, 1)[0]) || { id, node: findNode(id), children: [] };
  };
  const guard =
    node?.guard === undefined ? [] : [Object.assign(take(node.guard), { isGuard: true })];
  if (node?.type !== "group") return [...guard, ...waiting];
  if (node.each && waiting.length > 0) return [...guard, ...turnsOf(node, step, waiting, findNode)];
  return [...guard, ...node.children.map(take), ...waiting];
}

function turnsOf(loop: GroupNode, step: TraceStep, ran: Outcome[], findNode: FindNode): Outcome[] {
  const turns: Outcome[][] = [];
  for (const outcome of ran) {
    // A logged decision keeps no positions, but every turn starts with the first node.
    const counted = Math.max(0, turns.length - Number(outcome.id !== loop.children[0]));
    (turns[outcome.step?.items?.at(-1) ?? counted] ??= []).push(outcome);
  }
  const { id, relation, children: ids } = loop;
  const node: GroupNode = { id, type: "group", relation, children: ids };
  const list = step.reads?.[0]?.value;
  return turns.flatMap((own, position) => {
    const state = stateOf(relation, own);
    const error = state === "SHUT_DOWN" ? step.error : undefined;
    const turnStep = { node: id, state, error, ms: 0, calledRule: step.calledRule };
    const turn = { position, item: Array.isArray(list) ? list[position] : undefined };
    return adopt({
      id,
      node,
      step: turnStep,
      turn,
      children: arranged(node, turnStep, own, findNode),
    });
  });
}

function stateOf(relation: Relation, ran: Outcome[]): State {
  const states = ran.map(({ step }) => step?.state);
  if (states.includes("SHUT_DOWN")) return "SHUT_DOWN";
  if (relation === "none" || relation === "true") return relation === "none" ? "NONE" : "TRUE";
  const order = relation === "and" ? (["FALSE", "TRUE"] as const) : (["TRUE", "FALSE"] as const);
  return order.find((state) => states.includes(state)) ?? "NONE";
}

function adopt(outcome: Outcome): Outcome {
  for (const child of outcome.children) child.parent = outcome;
  return outcome;
}

/** A run's steps as a tree. Undefined when nothing ran. */
export function outlineOf(steps: readonly TraceStep[], findNode: FindNode): Outcome | undefined {
  const finished = new Map<number | undefined, Outcome[]>();
  for (const step of steps) {
    const node = findNode(step.node);
    const children = arranged(node, step, finished.get(step.node) ?? [], findNode);
    const outcome = adopt({ id: step.node, node, step, children });
    finished.delete(step.node);
    const siblings = finished.get(step.parent);
    if (siblings) siblings.push(outcome);
    else finished.set(step.parent, [outcome]);
  }
  return finished.get(undefined)?.at(-1);
}

/** Every outcome in reading order, with how deep it lies. One that is not `shown` hides its branch. */
export function flattenOutline(
  root: Outcome,
  shown: (outcome: Outcome) => boolean = () => true,
): { outcome: Outcome; depth: number }[] {
  const lines: { outcome: Outcome; depth: number }[] = [];
  const waiting = [{ outcome: root, depth: 0 }];
  for (let line = waiting.pop(); line; line = waiting.pop()) {
    lines.push(line);
    const depth = line.depth + 1;
    for (const outcome of line.outcome.children.toReversed()) {
      if (shown(outcome)) waiting.push({ outcome, depth });
    }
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
