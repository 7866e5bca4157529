import type { RuleNode, State } from "@engine/tree/model";
import type { TraceStep } from "@engine/tree/trace";
import type { FindNode } from "@engine/tree/walk";

const ENTRY = /\[(\d+):[^\]]*?:(R-F|[TFNSO])(-I)?(?::(\d+))?\]/g;
const STATES: Record<string, State> = { T: "TRUE", F: "FALSE", S: "SHUT_DOWN", "R-F": "FALSE" };
const INVERSES: Record<string, State> = { T: "FALSE", F: "TRUE" };

/** Turns the process string of one of Ice's clients into steps that can be drawn on the tree. */
export function stepsOfProcess(process: string, find: FindNode): TraceStep[] {
  const steps: TraceStep[] = [];
  let orphans: TraceStep[] = [];
  for (const [, id, letter = "", inverse, ms] of process.matchAll(ENTRY)) {
    const node = find(Number(id));
    const state = (inverse && INVERSES[letter]) || STATES[letter] || "NONE";
    const step: TraceStep = { node: Number(id), state, ms: Number(ms ?? 0) };
    if (letter === "O") step.skipped = node?.off ? "off" : "window";
    if (letter === "R-F") step.skipped = "guard";
    const own = node ? stepsUnder(node, step, orphans) : [];
    for (const each of own) each.parent = step.node;
    if (own.length > 0) orphans = orphans.filter(({ parent }) => parent === undefined);
    orphans.push(step);
    steps.push(step);
  }
  return steps;
}

/** The string lists nodes as they finish, so a node's own steps are among the latest unclaimed. */
function stepsUnder(node: RuleNode, { skipped }: TraceStep, orphans: TraceStep[]): TraceStep[] {
  if (skipped && skipped !== "guard") return [];
  const children = node.type === "group" && !skipped ? node.children : [];
  const links = node.guard === undefined ? children : [node.guard, ...children];
  // A For each ran its nodes any number of times.
  if (node.type === "group" && node.each) {
    return orphans.slice(orphans.findLastIndex((step) => !links.includes(step.node)) + 1);
  }
  const inOrder = node.type !== "group" || !node.parallel;
  const taken: number[] = [];
  for (const link of new Set(links)) {
    // An earlier step of a shared node, made for another parent, lies before this node's first.
    const from = inOrder ? (taken[0] ?? 0) : 0;
    const places = orphans.flatMap((step, at) => (step.node === link && at >= from ? at : []));
    taken.push(...places.slice(-links.filter((each) => each === link).length));
  }
  return taken.flatMap((at) => orphans[at] ?? []);
}
