import { idsIn } from "@/lib/platform/store/changes";
import { numberedEntries, replaceFile } from "@/lib/platform/store/files";
import type { AppPlace } from "@/lib/platform/store/published-app";
import { unlessAbsent } from "@engine/client/read-store";
import { forIceClients, readDelta, writeDelta } from "@engine/ice/deltas";
import { LAYOUT } from "@engine/ice/layout";
import { readVersionRecord, type VersionRecord } from "@engine/ice/version-record";
import { sameJson } from "@engine/json";
import type { Rule, RuleNode } from "@engine/tree/model";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { read } from "./app-files";
import { corrupt, error, warning, type Finding } from "./finding";

/** What the version records say that Ice's files hold: null for what was removed. */
export interface Recorded {
  rules: Map<number, Rule | null>;
  nodes: Map<number, RuleNode | null>;
  /** True when they reach back to the first version, and so name every file. */
  complete: boolean;
  /** What versions later than version.txt change. Those files may be in either state. */
  inFlux: { rules: Set<number>; nodes: Set<number> };
  highest: { rule: number; node: number };
}

const RECORDS = "floe/versions";

/** Checks the chain of records and Ice's deltas up to `current`, which version.txt holds. */
export async function checkVersions(
  app: AppPlace,
  current: number,
): Promise<{ findings: Finding[]; recorded: Recorded }> {
  const findings: Finding[] = [];
  const recorded: Recorded = {
    rules: new Map(),
    nodes: new Map(),
    complete: true,
    inFlux: { rules: new Set(), nodes: new Set() },
    highest: { rule: 0, node: 0 },
  };
  // A version without a record may have changed anything.
  const forget = (): unknown =>
    Object.assign(recorded, { rules: new Map(), nodes: new Map(), complete: false });
  const deltas = await deltasOf(app);
  const [oldestDelta = current] = deltas;
  const checked = new Set<number>();

  let previous = 0;
  for (const version of await numberedEntries(join(app.folder, RECORDS))) {
    if (version > previous + 1) {
      if (previous < current) forget();
      findings.push(...gap(app, previous, version, current));
    }
    previous = version;
    const path = LAYOUT.versionRecord(version);
    const { value: record, fault = "it holds another version" } =
      read(app, path, readVersionRecord) ?? {};
    if (record?.version !== version) {
      findings.push(corrupt(`${app.id}/${path}`, fault));
      forget();
      continue;
    }
    takeIn(recorded, record, version > current);
    checked.add(version);
    if (version >= oldestDelta && version <= current) findings.push(...checkDelta(app, record));
  }
  if (previous < current) {
    forget();
    findings.push(...gap(app, previous, current + 1, current));
  }
  findings.push(...checkIcesDeltas(app, deltas, checked, current));
  if (checked.size === 0) recorded.complete = false;
  return { findings, recorded };
}

async function deltasOf(app: AppPlace): Promise<number[]> {
  const names = (await readdir(join(app.folder, LAYOUT.deltas)).catch(unlessAbsent)) ?? [];
  const versions = names.filter((name) => /^\d+_upd\.json$/.test(name)).map((it) => parseInt(it));
  return versions.sort((a, b) => a - b);
}

function takeIn(recorded: Recorded, { change }: VersionRecord, isLater: boolean): void {
  const { rules, nodes, inFlux, highest } = recorded;
  const ids = idsIn(change);
  highest.rule = ids.rules.reduce((a, b) => Math.max(a, b), highest.rule);
  highest.node = ids.nodes.reduce((a, b) => Math.max(a, b), highest.node);
  if (isLater) {
    for (const id of ids.rules) inFlux.rules.add(id);
    for (const id of ids.nodes) inFlux.nodes.add(id);
    return;
  }
  for (const id of change.removedRules) rules.set(id, null);
  for (const id of change.removedNodes) nodes.set(id, null);
  for (const rule of change.rules) rules.set(rule.id, rule);
  for (const node of change.nodes) nodes.set(node.id, node);
}

/** The versions between two that have records. Ice's server makes versions without one. */
function gap(app: AppPlace, before: number, after: number, current: number): Finding[] {
  const place = `${app.id}/${RECORDS}`;
  const missing = (first: number): string =>
    after - first === 1
      ? `Version ${first} has no record`
      : `Versions ${first} to ${after - 1} have no record`;
  if (after > current + 1) {
    const message = `${missing(Math.max(before, current) + 1)}, so version ${after} is out of reach, and a publish will run into it. Restore the app from a backup.`;
    return [error("version_gap", place, message)];
  }
  const effect = `${missing(before + 1)}, so history and rollback stop there.`;
  if (isFloesDelta(app, after - 1)) {
    return [error("version_gap", place, `${effect} Restore what is lost from a backup.`)];
  }
  const message = `${effect} Unless Ice's server published meanwhile, restore it from a backup.`;
  return before === 0 ? [] : [warning("version_gap", place, message)];
}

/** Floe ends each record with its three stamps, where Ice has "app" near the beginning. */
function isFloesDelta(app: AppPlace, version: number): boolean {
  const text = read(app, LAYOUT.delta(version), JSON.stringify)?.value ?? "";
  return /"app":\d+,"createAt":\d+,"updateAt":\d+\}/.test(text);
}

function checkDelta(app: AppPlace, record: VersionRecord): Finding[] {
  const { version, change, rebuilds, createdAt } = record;
  const [path, wanted] = [LAYOUT.delta(version), forIceClients(change, rebuilds)];
  const found = read(app, path, readDelta);
  if (found?.value && sameJson(writeDelta(found.value), writeDelta(wanted))) return [];
  const state = found ? "does not match the version's record" : "is missing";
  const stamp = { app: app.id, createAt: createdAt, updateAt: createdAt };
  const text = JSON.stringify({ version, ...writeDelta(wanted, stamp) });
  const message = `It ${state}, so Ice's clients cannot follow version ${version}.`;
  return [
    error("bad_delta", `${app.id}/${path}`, message, () =>
      replaceFile(join(app.folder, path), text),
    ),
  ];
}

/** Deltas with no record to make them from. Ice's clients get past all but a missing last one. */
function checkIcesDeltas(
  app: AppPlace,
  deltas: number[],
  recorded: Set<number>,
  current: number,
): Finding[] {
  const findings: Finding[] = [];
  const placeOf = (version: number): string => `${app.id}/${LAYOUT.delta(version)}`;
  const reloads = "so a client that needs it reloads the whole app. Restore it, or let it age out.";
  for (const [index, version] of deltas.entries()) {
    const fault = recorded.has(version)
      ? undefined
      : read(app, LAYOUT.delta(version), readDelta)?.fault;
    if (fault)
      findings.push(
        warning("bad_delta", placeOf(version), `It cannot be read (${fault}), ${reloads}`),
      );
    const next = version + 1;
    if (next < current && deltas[index + 1] !== next && !recorded.has(next)) {
      findings.push(warning("version_gap", placeOf(next), `It is missing, ${reloads}`));
    }
  }
  if (current > 0 && !recorded.has(current) && !deltas.includes(current)) {
    const message =
      "It is missing, and Ice's clients that are behind wait for it. Publish any change.";
    findings.push(error("version_gap", placeOf(current), message));
  }
  return findings;
}
