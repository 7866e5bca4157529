import type { Caller } from "@/lib/access/accounts/caller";
import { readVersionInfo } from "@/lib/platform/store/history";
import { affectedRules } from "@/lib/platform/store/commit";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { readRecordOf } from "@engine/client/read-store";
import { sameJson } from "@engine/json";
import type { BookChange } from "@engine/tree/model";
import { byId } from "@engine/tree/walk";
import { listed, quoted } from "@engine/words";
import { testList } from "../rule-tests/schemas";
import { readTests } from "../rule-tests/test-files";
import type { ExportFile } from "./export-file";

const VERSIONS_SEARCHED = 500;

/** A version whose change an import takes back. */
export interface Undone {
  version: number;
  by: string;
  rules: string[];
}

/**
 * A file's age shows in two ways: it brings back a record exactly as it was before some version
 * replaced it, or it names its version and overwrites what others published since. Newest first.
 */
export async function undoneBy(
  app: PublishedApp,
  change: BookChange,
  file: ExportFile,
  importer: Caller,
): Promise<Undone[]> {
  const exportedAt = (file.app === app.id ? file.version : undefined) ?? Infinity;
  const [rules, nodes] = [byId(change.rules), byId(change.nodes)];
  const affected = new Set(affectedRules(app, change));
  const undone: Undone[] = [];
  const oldest = Math.max(1, app.version - VERSIONS_SEARCHED);
  for (let version = app.version; version >= oldest && affected.size > 0; version -= 1) {
    const info = await readVersionInfo(app, version);
    const named = info?.rules.filter(({ id }) => affected.has(id)) ?? [];
    const undo = named.length > 0 && (await readRecordOf(app.folder, version))?.undo;
    if (!info || !undo) continue;
    // Earlier imports do not count: a file from another server has that server's numbers.
    const isUnseen =
      version > exportedAt && info.kind !== "import" && info.author.id !== importer.id;
    const takesBack = <T extends { id: number }>(before: T, sent: Map<number, T>): boolean =>
      (isUnseen || sameJson(before, sent.get(before.id))) && sent.delete(before.id);
    // Each record is taken out once it is found, so that only its latest undoing is told.
    const back = [
      ...undo.rules.filter((rule) => takesBack(rule, rules)),
      ...undo.nodes.filter((node) => takesBack(node, nodes)),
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

/** Tests have no versions and no drafts, so nothing else would tell that the file drops some. */
export async function lostTestsInWords(app: number, file: ExportFile): Promise<string[]> {
  const lost: string[] = [];
  for (const [rule, { tests }] of file.companions ?? []) {
    if (tests === undefined) continue;
    const sent = new Map(testList.parse(tests).map((test) => [test.id, test]));
    const present = await readTests(app, rule);
    lost.push(...present.filter((it) => !sameJson(it, sent.get(it.id))).map(({ name }) => name));
  }
  if (lost.length === 0) return [];
  return [`The file's tests replace or remove the saved ${listed(lost.map(quoted), "and", 5)}.`];
}
