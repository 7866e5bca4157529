import { readVersionInfo } from "@/lib/platform/store/history";
import { affectedRules } from "@/lib/platform/store/commit";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { readRecordOf } from "@engine/client/read-store";
import { sameJson } from "@engine/json";
import type { BookChange } from "@engine/tree/model";
import { byId } from "@engine/tree/walk";
import { listed, quoted } from "@engine/words";

const VERSIONS_SEARCHED = 500;

/** A version whose change an import takes back. */
export interface Undone {
  version: number;
  by: string;
  rules: string[];
}

/**
 * An export does not say when it was made, but its age shows: it brings back a record exactly as
 * it was before some version replaced it. Newest first.
 */
export async function undoneBy(app: PublishedApp, change: BookChange): Promise<Undone[]> {
  const [rules, nodes] = [byId(change.rules), byId(change.nodes)];
  const affected = new Set(affectedRules(app, change));
  const undone: Undone[] = [];
  const oldest = Math.max(1, app.version - VERSIONS_SEARCHED);
  for (let version = app.version; version >= oldest && affected.size > 0; version -= 1) {
    const info = await readVersionInfo(app, version);
    const named = info?.rules.filter(({ id }) => affected.has(id)) ?? [];
    const undo = named.length > 0 && (await readRecordOf(app.folder, version))?.undo;
    if (!info || !undo) continue;
    // Each record is taken out once it is found, so that only its latest undoing is told.
    const back = [
      ...undo.rules.filter((rule) => sameJson(rule, rules.get(rule.id)) && rules.delete(rule.id)),
      ...undo.nodes.filter((node) => sameJson(node, nodes.get(node.id)) && nodes.delete(node.id)),
    ];
    if (back.length === 0) continue;
    undone.push({
      version,
      by: info.author.name,
      rules: named.map(({ id, name }) => name || `rule ${id}`),
    });
  }
  return undone;
}

export function undoneInWords(undone: readonly Undone[]): string {
  const told = undone.map(
    ({ version, by, rules }) =>
      `${by}'s change to ${listed(rules.map(quoted), "and", 3)} (version ${version})`,
  );
  return `The file is older than what is live: publishing it undoes ${listed(told, "and", 5)}. To keep such changes, export again first, or use "floe pull" and "floe push".`;
}
