import { isObject } from "../json";
import { deepCopy, isContainer, setMember, type Members } from "../roam/copy";
import { splitPath } from "../roam/path";
import type { LinkedNode } from "../tree/link/linked-node";
import type { FactWrite, TraceStep } from "../tree/trace";
import { asSolution, solutionsOf, type Solution } from "./shape";

/** A solution whose conditions held, with what it gave. */
export interface Match extends Solution {
  /** The steps that ran for it. */
  steps: readonly TraceStep[];
  /** The node whose script gave the result; absent when the result is the facts that were set. */
  script?: number;
  result: unknown;
}

const shapes = new WeakMap<LinkedNode, Map<number, Solution> | Solution>();

/** The solutions that an explained run of a rule matched. Any other rule counts as one solution. */
export function matchesOf(root: LinkedNode, allSteps: readonly TraceStep[]): Match[] {
  const solutions = shapes.get(root) ?? shapeOf(root);
  const steps = allSteps.filter((step) => !step.aside);
  if (!(solutions instanceof Map)) return matched(solutions, steps);
  // Steps are listed as they finish, so a child's own steps are those since the child before it.
  let from = 0;
  return steps.flatMap((step, index) => {
    if (step.parent !== root.node.id) return [];
    const [solution, own] = [solutions.get(step.node), steps.slice(from, index + 1)];
    from = index + 1;
    return solution ? matched(solution, own) : [];
  });
}

/** A rule's one result: null without a match, and for several matches their members together. */
export function resultOf(matches: readonly Match[]): unknown {
  const results = matches.map(({ result }) => result);
  if (results.length <= 1) return results[0] ?? null;
  return results.every(isObject) ? Object.fromEntries(results.flatMap(Object.entries)) : results;
}

function shapeOf(root: LinkedNode): Map<number, Solution> | Solution {
  const found = solutionsOf(root);
  const shape = found ? new Map(found.map((each) => [each.at.node.id, each])) : asSolution(root);
  shapes.set(root, shape);
  return shape;
}

function matched({ at, tests, results }: Solution, steps: readonly TraceStep[]): Match[] {
  const state = steps.at(-1)?.state;
  const script = steps.findLast((step) => step.detail && "scriptOutput" in step.detail);
  const writes: FactWrite[] = [];
  for (const step of steps)
    for (const write of step.writes ?? []) if (!write.toItem) writes.push(write);
  const hasActed = script !== undefined || writes.length > 0;
  if (state !== "TRUE" && !(state === "NONE" && hasActed)) return [];
  const result = script ? script.detail?.scriptOutput : factsSetBy(writes);
  return [{ at, tests, results, steps, script: script?.node, result }];
}

function factsSetBy(writes: readonly FactWrite[]): Members {
  const facts: Members = {};
  for (const { path, after } of writes) {
    const keys = splitPath(path);
    let holder = facts;
    for (const key of keys.slice(0, -1)) {
      if (!Object.hasOwn(holder, key) || !isContainer(holder[key])) setMember(holder, key, {});
      holder = holder[key] as Members;
    }
    setMember(holder, keys.at(-1) ?? "", deepCopy(after));
  }
  return facts;
}
