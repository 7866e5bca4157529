import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { group, rule } from "../lib/testing/rules.ts";
import { writeDelta } from "../engine/src/ice/deltas.ts";
import { LAYOUT } from "../engine/src/ice/layout.ts";
import { writeNode, writeRule } from "../engine/src/ice/records.ts";
import { writeVersionRecord } from "../engine/src/ice/version-record.ts";
import { pairOf, upTo } from "../lib/server/operations/testing/cluster.ts";

const changeOf = (parts) => ({
  rules: [],
  nodes: [],
  removedRules: [],
  removedNodes: [],
  ...parts,
});

/**
 * Writes app 1 as an import and many publishes would have left it, in seconds instead of minutes.
 * Version 1 brings every rule, of three nodes each; a later one sets one rule to its own number.
 * Rule 1 is among them ten times, evenly spread.
 */
export function writeLargeStore(store, { rules: ruleCount, versions }) {
  const made = new Set();
  function write(path, content) {
    const file = join(store, path);
    if (!made.has(dirname(file))) mkdirSync(dirname(file), { recursive: true });
    made.add(dirname(file));
    writeFileSync(file, JSON.stringify(content));
  }
  const ids = upTo(ruleCount);
  const rules = ids.map((id) => rule(id, id * 3, { folder: `Region ${Math.ceil(id / 50)}` }));
  const values = new Map();
  const nodesOf = (id) => [
    group(id * 3, "and", [id * 3 + 1, id * 3 + 2]),
    ...pairOf(id, values.get(id) ?? 0),
  ];
  let block = [];
  function commit(version, changed, change, undo) {
    const about = { version, kind: "publish", createdAt: version, note: "", closedDrafts: [] };
    const names = changed.map((id) => ({ id, name: `Rule ${id}` }));
    const record = { ...about, author: { id: "a", name: "Admin" }, rules: names, change, undo };
    write(`1/${LAYOUT.versionRecord(version)}`, writeVersionRecord(record));
    if (version > Math.max(versions - 1000, 1)) {
      write(`1/${LAYOUT.delta(version)}`, { version, ...writeDelta(change) });
    }
    if (block.push(changed) < 100) return;
    write(`1/floe/version-index/${version}.json`, { format: 1, rules: block });
    block = [];
  }

  const nodes = ids.flatMap(nodesOf);
  const nothing = changeOf({ removedRules: ids, removedNodes: nodes.map(({ id }) => id) });
  commit(1, ids, changeOf({ rules, nodes }), nothing);
  for (let version = 2; version <= versions; version++) {
    const id = version % (versions / 10) === 0 ? 1 : 2 + (version % (ruleCount - 1));
    const undo = changeOf({ nodes: pairOf(id, values.get(id) ?? 0) });
    values.set(id, version);
    commit(version, [id], changeOf({ nodes: pairOf(id, version) }), undo);
  }
  for (const each of rules) write(`1/${LAYOUT.rule(each.folder, each.id)}`, writeRule(each));
  for (const node of ids.flatMap(nodesOf)) write(`1/${LAYOUT.node(node.id)}`, writeNode(node));
  write(`1/${LAYOUT.version}`, versions);
  write(`1/${LAYOUT.counters.rule}`, ruleCount);
  write(`1/${LAYOUT.counters.node}`, ruleCount * 3 + 2);
  write("apps/1.json", { id: 1, name: "Large", status: 1 });
  write("apps/2.json", { id: 2, name: "Empty", status: 1 });
  write("apps/_id.txt", 2);
}
