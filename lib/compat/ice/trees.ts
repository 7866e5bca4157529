import { findLeaf, type CatalogLeaf } from "@/lib/domain/rules/clients/catalog";
import { badInput, Refusal } from "@/lib/platform/refusal";
import { readDraft } from "@/lib/platform/store/draft-files";
import { openApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { draftView } from "@/lib/rules/core/draft-view";
import { storedLeaf } from "@engine/ice/records";
import type { JsonObject } from "@engine/json";
import { RELATIONS, type RuleNode } from "@engine/tree/model";
import { byId, nodesUnder } from "@engine/tree/walk";
import pMap from "p-map";
import { classesOf, nodeInfo, unlessEmpty } from "./classes";
import { storedNode } from "./stored";

// Ice shows a shared node in full at each of its places, so a small rule can make a vast tree.
const MOST_SHOWN = 100_000;
const DEEPEST = 500;

const GROUP_NAMES = RELATIONS.map((relation) => relation.toUpperCase());
const TYPE_NAMES = [...GROUP_NAMES, "", "", "", ...GROUP_NAMES.map((name) => `P_${name}`)];

interface Shown {
  node: RuleNode;
  record: JsonObject;
  updating: boolean;
}

/** Where a node stands. `above` are the nodes on the way to it, and `key` is its holder's. */
interface Standing {
  above: number[];
  key?: string;
  suffix?: "r" | "f";
  parentId?: number;
  index?: number;
  nextId?: number;
}

interface Trees {
  trees: object[];
  updateCount: number;
}

/** The trees under some nodes, as a rule's draft has them or, with no rule, as published. */
export async function showTrees(
  app: PublishedApp,
  ids: number[],
  { rule, lane, suffix }: { rule?: number; lane?: string; suffix?: "r" },
): Promise<Trees> {
  const drafted = byId(rule ? (readDraft(app, rule)?.nodes ?? []) : []);
  const nodes = nodesUnder(ids, (id) => drafted.get(id) ?? app.findNode(id));
  const read = async (node: RuleNode): Promise<[number, Shown]> => {
    const updating = drafted.has(node.id);
    const record = await storedNode(app, node, updating ? rule : undefined);
    return [node.id, { node, record, updating }];
  };
  const pool = new Map(await pMap(nodes, read, { concurrency: 16 }));
  const classes = await classesOf(app.id, lane);
  let [count, updateCount] = [0, 0];

  function show(id: number | undefined, { above, key, suffix, ...place }: Standing): object[] {
    const shown = id === undefined ? undefined : pool.get(id);
    if (!shown) return [];
    const { node, record, updating } = shown;
    if (above.includes(node.id)) throw badInput(`Node ${id} is inside itself. Open it in Floe.`);
    if (++count > MOST_SHOWN || above.length > DEEPEST) {
      throw badInput("The tree is too large to show in this form. Use base/export instead.");
    }
    if (updating) updateCount += 1;
    const uniqueKey = [key, id, place.index ?? 0, suffix]
      .filter((it) => it !== undefined)
      .join("_");
    const below = { above: [...above, node.id], key: uniqueKey };
    const children = (node.type === "group" ? node.children : []).flatMap((child, index) =>
      show(child, { ...below, parentId: id, index }),
    );
    const [forward] = show(node.guard, { ...below, suffix: "f", nextId: id });
    const { start, end, sonIds, forwardId, timeType } = record;
    return [
      {
        showConf: { uniqueKey, ...confOf(shown, classes) },
        ...{ forward, children: unlessEmpty(children), ...place, start, end, sonIds, forwardId },
        timeType: timeType === 1 ? undefined : timeType,
      },
    ];
  }
  return { trees: ids.flatMap((id) => show(id, { above: [], suffix })), updateCount };
}

function confOf({ node, record, updating }: Shown, classes: CatalogLeaf[]): object {
  const { type: nodeType = 0, errorState, confName, confField } = record;
  const leaf = storedLeaf(node);
  const kind = leaf ? leaf.leaf.split(".").at(-1) || " " : TYPE_NAMES[Number(nodeType)];
  const common = {
    ...{ nodeId: node.id, nodeType, nodeName: node.name, errorState, updating },
    inverse: node.inverse ?? false,
    labelName: [node.id, kind, node.name].filter(Boolean).join("-"),
  };
  if (!leaf) return common;
  const described = findLeaf(classes, leaf.leaf);
  const info = described?.type === nodeType ? nodeInfo(described, leaf.fields) : undefined;
  return { ...common, confName, confField, haveMeta: info !== undefined, nodeInfo: info };
}

interface Asked {
  app: number;
  iceId: number;
  confId?: number;
}

export async function confDetail(
  asked: Asked & { lane?: string; activeOnly?: string },
): Promise<object> {
  const { iceId, lane } = asked;
  const app = await openApp(asked.app);
  const isActive = asked.activeOnly === "true";
  const isThere = app.findRule(iceId) ?? (!isActive && readDraft(app, iceId));
  if (!isThere) throw badInput(`There is no rule ${iceId} in app ${app.id}. Check "iceId".`);
  const rule = (isActive && app.findRule(iceId)) || draftView(app, iceId).rule;
  const top = asked.confId ?? rule.root;
  const view = { rule: isActive ? undefined : iceId, lane, suffix: "r" as const };
  const { trees, updateCount } = await showTrees(app, [top], view);
  if (!trees[0]) throw new Refusal(404, "no_node", `There is no node ${top}. Check "confId".`);
  return { app: app.id, iceId, name: rule.name || undefined, root: trees[0], updateCount };
}

/** In the order of the drafts' file names, as in Ice. */
export async function confChanges({ iceId, confId, ...asked }: Asked): Promise<object> {
  const app = await openApp(asked.app);
  const drafted = (readDraft(app, iceId)?.nodes ?? [])
    .filter(({ id }) => id === (confId ?? id))
    .sort((a, b) => (`${a.id}.` < `${b.id}.` ? -1 : 1));
  async function changeOf(node: RuleNode): Promise<object> {
    const published = app.findNode(node.id);
    const active = published ? await storedNode(app, published) : null;
    return { confId: node.id, active, update: await storedNode(app, node, iceId) };
  }
  const changes = await pMap(drafted, changeOf, { concurrency: 16 });
  return { changes: confId && changes.length === 0 ? null : changes };
}
