import { readRecordOf, readVersionNumber } from "@engine/client/read-store";
import { forIceClients, writeDelta } from "@engine/ice/deltas";
import { LAYOUT } from "@engine/ice/layout";
import { writeNode, writeRule } from "@engine/ice/records";
import type { VersionRecord } from "@engine/ice/version-record";
import { isObject, type JsonObject } from "@engine/json";
import type { Rule } from "@engine/tree/model";
import { dirname, join } from "node:path";
import pMap from "p-map";
import { reportProgress } from "../workers/in-worker";
import { cleanUpSettings } from "./clean-up-settings";
import { raiseCounter } from "./counters";
import { removeDraft } from "./draft-files";
import { flushFolder, readJson, remove, replaceFile } from "./files";
import type { AppPlace } from "./published-app";

const AT_ONCE = { concurrency: 16, stopOnError: false };

/** Writes the files of every committed version that version.txt has not reached yet. */
export async function finishVersions(app: AppPlace): Promise<void> {
  for (let version = (await readVersionNumber(app.folder)) + 1; ; version += 1) {
    const record = await readRecordOf(app.folder, version);
    if (!record) return;
    await writeIceFiles(app, record);
  }
}

/** Derives Ice's files from a version's record. It can be repeated after a crash at any point. */
export async function writeIceFiles(app: AppPlace, record: VersionRecord): Promise<void> {
  const { change, undo, version, createdAt } = record;
  const touched = new Set<string>();
  const at = (path: string): string => join(app.folder, path);
  const stamp = { app: app.id, createAt: createdAt, updateAt: createdAt };
  const put = async (path: string, content: JsonObject, earlier?: string): Promise<void> => {
    const createAt = (earlier && (await createdAtOf(at(earlier)))) || createdAt;
    await replaceFile(at(path), JSON.stringify({ ...content, ...stamp, createAt }));
    touched.add(dirname(at(path)));
  };
  const drop = async (path: string): Promise<void> => {
    await remove(at(path));
    touched.add(dirname(at(path)));
  };

  await raiseCounter(at(LAYOUT.counters.node), change.nodes);
  await raiseCounter(at(LAYOUT.counters.rule), change.rules);
  const oldNodes = new Set(undo.nodes.map((node) => node.id));
  let saved = 0;
  await each(change.nodes, (node) => {
    if (++saved % 500 === 0)
      reportProgress(`Saving, ${Math.floor((100 * saved) / change.nodes.length)}% done`);
    const path = LAYOUT.node(node.id);
    return put(path, writeNode(node), oldNodes.has(node.id) ? path : undefined);
  });
  const oldFiles = new Map(undo.rules.map((rule) => [rule.id, ruleFile(rule)]));
  await each(change.rules, (rule) => put(ruleFile(rule), writeRule(rule), oldFiles.get(rule.id)));

  // Ice leaves a rule that is off among the others, so both places are cleared.
  const kept = new Set(change.rules.map(ruleFile));
  const stale = undo.rules.flatMap((rule) => [LAYOUT.rule(rule.folder, rule.id), ruleFile(rule)]);
  await each(
    [...new Set(stale)].filter((path) => !kept.has(path)),
    drop,
  );
  await each(change.removedNodes.map(LAYOUT.node), drop);
  await each(record.closedDrafts, (rule) => removeDraft(app, rule));

  const delta = { version, ...writeDelta(forIceClients(change, record.rebuilds), stamp) };
  await replaceFile(at(LAYOUT.delta(version)), JSON.stringify(delta));
  await remove(at(LAYOUT.delta(version - cleanUpSettings().deltasKept - 1)));
  await each([...touched, at(LAYOUT.deltas), at(LAYOUT.drafts)], flushFolder);
  await replaceFile(at(LAYOUT.version), String(version));
  await flushFolder(app.folder);
}

/** Lets every write end before it reports a failure, so that none outlives the lock. */
async function each<T>(items: readonly T[], write: (item: T) => Promise<void>): Promise<void> {
  await pMap(items, write, AT_ONCE).catch((error: AggregateError) => {
    throw error.errors[0];
  });
}

export function ruleFile(rule: Rule): string {
  return rule.enabled ? LAYOUT.rule(rule.folder, rule.id) : `${LAYOUT.offRules}/${rule.id}.json`;
}

async function createdAtOf(file: string): Promise<number | undefined> {
  const record = await readJson(file).catch(() => undefined);
  return isObject(record) && typeof record.createAt === "number" ? record.createAt : undefined;
}
