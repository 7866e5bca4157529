import { byId } from "../tree/walk";
import { readRecordOf } from "./read-store";
import type { WholeVersion } from "./source";

/** Rebuilds a version from the newest, by undoing each that came after it. */
export async function readEarlier(
  folder: string,
  newest: WholeVersion,
  version: number,
): Promise<WholeVersion> {
  if (version > newest.version)
    throw new Error(`Version ${version} does not exist. The newest is ${newest.version}.`);
  const [rules, nodes] = [byId(newest.rules), byId(newest.nodes)];
  for (let later = newest.version; later > version; later--) {
    const { undo } = (await readRecordOf(folder, later)) ?? {};
    if (!undo) {
      const reason = `Floe did not make version ${later}, and has no record of what it replaced`;
      throw new Error(`Version ${version} cannot be rebuilt: ${reason}. Choose a later version.`);
    }
    for (const id of undo.removedRules) rules.delete(id);
    for (const id of undo.removedNodes) nodes.delete(id);
    for (const rule of undo.rules) rules.set(rule.id, rule);
    for (const node of undo.nodes) nodes.set(node.id, node);
  }
  return { ...newest, version, rules: [...rules.values()], nodes: [...nodes.values()] };
}
