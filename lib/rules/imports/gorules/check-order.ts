import { ImportError } from "../sheets/import-error";
import { walk, type Switch, type Walk } from "./graph";
import { refusal, type ModelNode } from "./model";
import { namesReadBy } from "./names";
import { statementsOf, takesFirst, type Plan, type Planned, type Source } from "./plan";

const MOST_VISITS = 300_000;
const JOIN = "Lead its branches into one response, and into each node that reads them.";

type Choose = (node: Switch) => string[];

function waysThrough(node: Switch): number {
  const statements = statementsOf(node);
  const tests = statements.filter(({ condition }) => condition !== "").length;
  return takesFirst(node) ? tests + 1 : 2 ** tests;
}

function takenIn(node: Switch, way: number): string[] {
  const statements = statementsOf(node);
  if (takesFirst(node)) return statements.slice(way, way + 1).map(({ id }) => id);
  let bit = 0;
  return statements
    .filter(({ condition }) => condition === "" || Math.floor(way / 2 ** bit++) % 2 === 1)
    .map(({ id }) => id);
}

/** The way that Floe takes through the tree. */
function walkPlan({ steps, graph }: Plan, choose: Choose): Walk {
  const ran = new Set<Source>();
  const order: ModelNode[] = [];
  let hasStopped = false;
  const visit = (step: Planned): void => {
    const { node, sources, branches } = step;
    if (hasStopped || (sources.length > 0 && !sources.some((it) => ran.has(it)))) return;
    ran.add(step);
    order.push(node);
    hasStopped = step.role === "stop";
    const taken = node.type === "switchNode" ? choose(node) : [];
    for (const branch of branches.filter(({ id }) => taken.includes(id))) {
      ran.add(branch);
      branch.steps.forEach(visit);
    }
  };
  steps.forEach(visit);
  return { order, ends: order.filter((node) => graph.isEnd(node)) };
}

function firstDifference(a: ModelNode[], b: ModelNode[]): ModelNode | undefined {
  return a.find((node) => !b.includes(node)) ?? b.find((node) => !a.includes(node));
}

/**
 * With branches side by side, ZEN's order can decide which response is reached first and what
 * `$nodes` holds. It changes with each switch, while a tree has one order. So every way through
 * the switches is tried in both, and a model for which they differ is refused.
 */
export function checkOrder(plan: Plan): void {
  const planned = [...plan.all.values()];
  const readers = new Map(planned.map(({ node }) => [node, namesReadBy(node)]));
  const canMatter = planned.some(
    ({ node, role, sources }) =>
      role === "stop" ||
      readers.get(node) !== undefined ||
      (sources.length === 0 && role !== "request"),
  );
  if (plan.isSingleFile || !canMatter) return;

  const seenBy = (node: ModelNode, { order }: Walk): ModelNode[] =>
    order.slice(0, order.indexOf(node)).filter(({ name }) => readers.get(node)?.(name));
  // Counts like an odometer, with a wheel for each switch that is met.
  const wheels: { node: Switch; way: number }[] = [];
  const choose: Choose = (node) => {
    if (!wheels.some((wheel) => wheel.node === node)) wheels.push({ node, way: 0 });
    return takenIn(node, wheels.find((wheel) => wheel.node === node)!.way);
  };
  for (let visits = 0; visits < MOST_VISITS; visits += planned.length * (1 + wheels.length)) {
    const [theirs, ours] = [walk(plan.graph, choose), walkPlan(plan, choose)];
    const end = firstDifference(theirs.ends, ours.ends);
    if (end)
      throw refusal(end, `whether it counts depends on the order in which the model runs. ${JOIN}`);
    for (const node of theirs.order.filter((it) => readers.get(it) && ours.order.includes(it))) {
      const other = firstDifference(seenBy(node, theirs), seenBy(node, ours));
      if (other)
        throw refusal(
          node,
          `it reads "${other.name}", which may or may not have run. Add an edge from that node.`,
        );
    }
    while (wheels.length > 0 && ++wheels.at(-1)!.way >= waysThrough(wheels.at(-1)!.node))
      wheels.pop();
    if (wheels.length === 0) return;
  }
  const message = `The model has too many ways through its switches to be sure of its order. ${JOIN}`;
  throw new ImportError("unsupported", message);
}
