import { makeFolder, remove, replaceFile } from "@/lib/platform/store/files";
import { ruleFile } from "@/lib/platform/store/ice-files";
import type { AppPlace } from "@/lib/platform/store/published-app";
import { unlessAbsent } from "@engine/client/read-store";
import { LAYOUT } from "@engine/ice/layout";
import { isDeletedRecord, readNode, readRule, writeNode, writeRule } from "@engine/ice/records";
import { sameJson, type JsonObject } from "@engine/json";
import type { Rule, RuleNode } from "@engine/tree/model";
import { copyFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { scan } from "./app-files";
import type { Recorded } from "./check-versions";
import { corrupt, error, warning, type Finding } from "./finding";
import { faultsForIce } from "./ice-faults";

/** How the files of rules, or of nodes, are read, named and written. */
interface Kind<T> {
  name: "rules" | "nodes";
  folders: string[];
  read(stored: unknown): T;
  write(item: T): JsonObject;
  pathOf(item: T): string;
}

const RULES: Kind<Rule> = {
  name: "rules",
  folders: [LAYOUT.rules, LAYOUT.offRules],
  read: readRule,
  write: writeRule,
  pathOf: ruleFile,
};

const NODES: Kind<RuleNode> = {
  name: "nodes",
  folders: [LAYOUT.nodes],
  read: readNode,
  write: writeNode,
  pathOf: (node) => LAYOUT.node(node.id),
};

/** Holds the files that clients load against the version records, and against what Ice can read. */
export async function checkIceFiles(app: AppPlace, recorded: Recorded): Promise<Finding[]> {
  return [
    ...(await checkKind(app, RULES, recorded.rules, recorded)),
    ...(await checkKind(app, NODES, recorded.nodes, recorded)),
  ];
}

async function checkKind<T extends { id: number }>(
  app: AppPlace,
  kind: Kind<T>,
  expected: Map<number, T | null>,
  { complete, inFlux }: Recorded,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  const present = [...expected.values()].filter((item) => item !== null);
  const unseen = new Map(present.map((item) => [kind.pathOf(item), item]));
  const fileOf = new Map<number, string>();
  const rewrite = (path: string, item?: T) => (): Promise<void> =>
    replace(app, path, item && kind.write(item));

  for (const folder of kind.folders) {
    for await (const { path, record, value, fault } of scan(app, folder, kind.read)) {
      const [place, wanted] = [`${app.id}/${path}`, unseen.get(path)];
      unseen.delete(path);
      const id = wanted?.id ?? value?.id ?? -1;
      if (inFlux[kind.name].has(id)) continue;
      if (wanted && !sameJson(value, wanted)) {
        const state = fault ? `cannot be read (${fault})` : "differs from what was published";
        const code = fault ? "corrupt_file" : "differs_from_record";
        findings.push(error(code, place, `It ${state}.`, rewrite(path, wanted)));
      } else if (!wanted && isDeletedRecord(record)) {
        findings.push(...faultsForIce(place, path, { status: record.status }));
      } else if (fault !== undefined) {
        findings.push(corrupt(place, fault));
      } else if (!wanted && expected.has(id)) {
        const message = "A version removed or moved it, yet a client that starts now loads it.";
        findings.push(error("differs_from_record", place, message, rewrite(path)));
      } else {
        const twin = fileOf.get(id);
        fileOf.set(id, path);
        if (twin)
          findings.push(error("duplicate_id", place, `${twin} has id ${id} too. Remove one.`));
        else if (!wanted && complete) findings.push(warning("unrecorded", place, UNRECORDED));
        findings.push(...faultsForIce(place, path, record, rewrite(path, inPlace(value, path))));
      }
    }
  }
  for (const [path, item] of unseen) {
    if (inFlux[kind.name].has(item.id)) continue;
    const message = "It was published, but is missing.";
    findings.push(error("missing_file", `${app.id}/${path}`, message, rewrite(path, item)));
  }
  return findings;
}

const UNRECORDED =
  "No version made it, so only clients that start now load it. Remove it, and import it instead.";

/** A rule's directory says what folder it is in, whatever its file says. */
function inPlace<T extends object>(item: T, path: string): T {
  const [top, ...folders] = dirname(path).split("/");
  return top === LAYOUT.rules ? { ...item, folder: folders.join("/") } : item;
}

/** Writes a file anew, or removes it. What it held is kept, since that may be someone's edit. */
async function replace(app: AppPlace, path: string, record?: JsonObject): Promise<void> {
  const file = join(app.folder, path);
  const kept = join(app.folder, "floe/replaced-by-doctor", `${path}.${Date.now()}`);
  await makeFolder(dirname(kept));
  await copyFile(file, kept).catch(unlessAbsent);
  if (!record) return remove(file);
  const now = Date.now();
  await replaceFile(file, JSON.stringify({ ...record, app: app.id, createAt: now, updateAt: now }));
}
