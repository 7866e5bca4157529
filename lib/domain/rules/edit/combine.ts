import { sameJson } from "@engine/json";
import type { RuleNode } from "@engine/tree/model";
import { byId } from "@engine/tree/walk";
import { changedNodes, pruned, type Draft } from "./draft";
import { weave } from "./marks";
import { placesIn } from "./places";

const CLASH = Symbol("clash");

/**
 * Two people's edits of one draft, both kept. Undefined if they cannot be: both changed the same
 * thing, one changed what the other deleted, or their moves together lose or double a node.
 */
export function combine(base: Draft, mine: Draft, theirs: Draft): Draft | undefined {
  const rule = mergeMembers(base.rule, mine.rule, theirs.rule);
  if (rule === CLASH) return undefined;
  const nodes = byId([...mine.nodes.values(), ...theirs.nodes.values()]);
  const myChanges = changedNodes(base, mine);
  for (const node of myChanges) {
    const other = theirs.nodes.get(node.id);
    const merged = other ? mergeNode(base.nodes.get(node.id), node, other) : node;
    if (merged === CLASH) return undefined;
    nodes.set(node.id, merged);
  }
  const combined = pruned({ rule, nodes });
  const changes = [...myChanges, ...changedNodes(base, theirs)];
  const keepsChanges = changes.every((node) => combined.nodes.has(node.id));
  return keepsChanges && keepsMentions(base, mine, theirs, combined) ? combined : undefined;
}

function pick<T>(base: T, mine: T, theirs: T): T | typeof CLASH {
  if (sameJson(mine, base) || sameJson(mine, theirs)) return theirs;
  return sameJson(theirs, base) ? mine : CLASH;
}

function mergeMembers<T extends object>(base: T, mine: T, theirs: T): T | typeof CLASH {
  const keys = Object.keys({ ...mine, ...theirs }) as (keyof T)[];
  const members = keys.map((key) => [key, pick(base[key], mine[key], theirs[key])] as const);
  if (members.some(([, value]) => value === CLASH)) return CLASH;
  return Object.fromEntries(members.filter(([, value]) => value !== undefined)) as T;
}

function mergeNode(
  base: RuleNode | undefined,
  mine: RuleNode,
  theirs: RuleNode,
): RuleNode | typeof CLASH {
  if (base?.type === "group" && mine.type === "group" && theirs.type === "group") {
    const children = mergeChildren(base.children, mine.children, theirs.children);
    if (children === CLASH) return CLASH;
    return mergeMembers(base, { ...mine, children }, { ...theirs, children });
  }
  const sameClass = (node: RuleNode): boolean =>
    node.type === "leaf" && base?.type === "leaf" && node.leaf === base.leaf;
  if (base && sameClass(mine) && sameClass(theirs)) return mergeMembers(base, mine, theirs);
  return pick(base, mine, theirs) ?? CLASH;
}

/** Additions and removals combine. If I reordered the group and they changed it too, they do not. */
function mergeChildren(base: number[], mine: number[], theirs: number[]): number[] | typeof CLASH {
  const picked = pick(base, mine, theirs);
  if (picked !== CLASH) return picked;
  const [inBase, inMine, inTheirs] = [new Set(base), new Set(mine), new Set(theirs)];
  const myOrder = mine.filter((id) => inBase.has(id));
  const baseOrder = base.filter((id) => inMine.has(id));
  if (!sameJson(myOrder, baseOrder)) return CLASH;
  const kept = theirs.filter((id) => inMine.has(id) || !inBase.has(id));
  return weave(kept, mine, (id) => !inBase.has(id) && !inTheirs.has(id));
}

/** Each node stands in as many places as the side that changed that number gave it. */
function keepsMentions(...drafts: [Draft, Draft, Draft, Draft]): boolean {
  const places = drafts.map(placesIn);
  const ids = new Set(places.flatMap((found) => [...found.keys()]));
  return [...ids].every((id) => {
    const [base, mine, theirs, combined] = places.map((found) => found.get(id)?.length ?? 0);
    return pick(base, mine, theirs) === combined;
  });
}
