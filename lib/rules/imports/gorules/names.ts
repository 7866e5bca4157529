import { refusal, type ModelNode } from "./model";
import { isBranch, type Plan, type Source } from "./plan";

const READ = /\$nodes(?:\.([\w$#]+)|\[(?:'([^'\\]*)'|\\"([^"\\]*)\\")\])?/g;

/** Whether a node may read the one of this name through `$nodes`. Undefined if it reads none. */
export function namesReadBy({ content }: ModelNode): ((name: string) => boolean) | undefined {
  const reads = [...JSON.stringify(content ?? "").matchAll(READ)];
  const names = reads.map(([, plain, single, double]) => plain ?? single ?? double);
  if (names.length === 0) return undefined;
  return (name) => names.includes(name) || names.includes(undefined);
}

/** The name of each step, by which `from` and `$nodes` find it. It also marks what `$nodes` needs kept. */
export function nameSteps(plan: Plan): (source: Source) => string {
  const steps = [...plan.all.values()];
  const readers = steps.flatMap(({ node }) => namesReadBy(node) ?? []);
  const taken = new Set(steps.map(({ node }) => node.name));
  const fresh = (wanted: string): string => {
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted} ${count}`;
    taken.add(name);
    return name;
  };
  const names = new Map<Source, string>();
  for (const [name, twins] of groupedByName(steps)) {
    const isRead = readers.some((reads) => reads(name));
    if (isRead && twins.length > 1 && twins.some(({ keep }) => keep)) {
      throw refusal({ name }, "several nodes have this name, and $nodes reads it. Rename them.");
    }
    twins.forEach((step, at) => names.set(step, isRead || at === 0 ? name : fresh(name)));
    if (isRead) for (const step of twins) step.keep = true;
  }
  return (source) => {
    if (isBranch(source) && !names.has(source)) {
      names.set(
        source,
        fresh(`${source.of.node.name}, way ${source.of.branches.indexOf(source) + 1}`),
      );
    }
    return names.get(source)!;
  };
}

function groupedByName<T extends { node: ModelNode }>(steps: T[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const step of steps)
    groups.set(step.node.name, [...(groups.get(step.node.name) ?? []), step]);
  return groups;
}
