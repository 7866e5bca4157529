import { viewAfter } from "@/lib/platform/store/changes";
import { affectedRules } from "@/lib/platform/store/commit";
import { readVersionInfo } from "@/lib/platform/store/history";
import type { BookView } from "@/lib/platform/store/published-app";
import type { LeafNode, RuleNode } from "@engine/tree/model";
import { nodesUnder } from "@engine/tree/walk";
import { listed } from "@engine/words";
import type { Objection, Release } from "../core/gates";
import { keysAmong, rulesReading } from "../core/lookups";
import { changesRuns } from "../reviews/basis";
import { featureInWords, featuresNeededBy } from "./needs";
import { DISAGREEMENTS } from "./disagreements";
import { hasLeaf, onlineClients, type KnownClient } from "./registry";

const MOST_NAMED = 10;

/** A node of a running rule after the release, and what it was in that rule before. */
interface Arrival {
  node: RuleNode;
  was: RuleNode | undefined;
}

/** Asks for confirmation before online clients are given something that they cannot run as meant. */
export async function clientGate(release: Release): Promise<Objection[]> {
  const clients = await clientsToAsk(release);
  if (clients.length === 0) return [];
  const arrivals = arrivalsOf(release);
  return [
    ...lackingLeaves(arrivals, clients),
    ...lackingFeatures(release, clients),
    ...disagreements(arrivals, clients),
  ];
}

/**
 * Going back to what one of Ice's clients has already run needs no question. One of Floe's that
 * lacks a class would refuse the version, so the rollback would not reach it.
 */
async function clientsToAsk({ app, restores }: Release): Promise<KnownClient[]> {
  const clients = await onlineClients(app.id);
  if (restores === undefined || clients.length === 0) return clients;
  const replacedAt = (await readVersionInfo(app, restores + 1))?.createdAt ?? -Infinity;
  return clients.filter(
    ({ sdk, startTime = Infinity }) => sdk === "floe" || startTime > replacedAt,
  );
}

function running(view: BookView, id: number): RuleNode[] {
  const rule = view.findRule(id);
  return rule?.enabled ? nodesUnder([rule.root], view.findNode) : [];
}

function arrivalsOf({ app, change }: Release): Arrival[] {
  const after = viewAfter(app, change);
  return affectedRules(app, change).flatMap((id) => {
    const before = new Map(running(app, id).map((node) => [node.id, node]));
    return running(after, id)
      .map((node) => ({ node, was: before.get(node.id) }))
      .filter(({ node, was }) => node !== was);
  });
}

function lackingLeaves(arrivals: Arrival[], clients: KnownClient[]): Objection[] {
  const isNew = (it: Arrival): it is Arrival & { node: LeafNode } =>
    it.node.type === "leaf" && !(it.was?.type === "leaf" && it.was.leaf === it.node.leaf);
  const brought = [...new Set(arrivals.filter(isNew).map(({ node }) => node.leaf))];
  const groups = new Map<string, { classes: string[]; lacking: KnownClient[] }>();
  for (const client of clients) {
    const classes = brought.filter((name) => !hasLeaf(client, name));
    if (classes.length === 0) continue;
    const group = groups.get(classes.join()) ?? { classes, lacking: [] };
    group.lacking.push(client);
    groups.set(classes.join(), group);
  }
  if (groups.size === 0) return [];
  const all = [...groups.values()].flatMap(({ lacking }) => lacking);
  const sentences = [
    ...[...groups.values()].slice(0, MOST_NAMED).map(({ classes, lacking }) => {
      const what = `the leaf ${classes.length > 1 ? "classes" : "class"} ${named(classes)}`;
      return `${clientsInWords(lacking)} ${lacking.length > 1 ? "lack" : "lacks"} ${what}.`;
    }),
    ...consequences(all),
  ];
  const details = {
    classes: [...new Set([...groups.values()].flatMap(({ classes }) => classes))],
    clients: all.map(({ address }) => address),
  };
  const message = sentences.join(" ");
  return [{ code: "missing_leaves", message, waiver: "confirm", details }];
}

/** Asked at each change to such a rule or to its lists, as none of them will reach that client. */
function lackingFeatures(release: Release, clients: KnownClient[]): Objection[] {
  const { app, change } = release;
  if (!changesRuns(release)) return [];
  const affected = affectedRules(app, change);
  const rules = [...affected, ...rulesReading(app, keysAmong(app, affected))];
  const after = viewAfter(app, change);
  const needed = featuresNeededBy(rules.flatMap((id) => running(after, id)));
  const lacks = (client: KnownClient, feature: string): boolean =>
    !client.heartbeat.floe?.features?.includes(feature);
  const behind = clients.filter((client) => needed.some((feature) => lacks(client, feature)));
  if (behind.length === 0) return [];
  const features = needed.filter((feature) => behind.some((client) => lacks(client, feature)));
  const sentences = [
    `${clientsInWords(behind)} cannot run ${named(features.map(featureInWords))}.`,
    ...consequences(behind),
  ];
  const details = { features, clients: behind.map(({ address }) => address) };
  return [{ code: "older_clients", message: sentences.join(" "), waiver: "confirm", details }];
}

function consequences(clients: KnownClient[]): string[] {
  return [
    clients.some(({ sdk }) => sdk !== "floe") &&
      "Ice's clients leave such a step out and run the rest, so a rule can pass without its check.",
    clients.some(({ sdk }) => sdk === "floe") &&
      "Floe's clients refuse the version, and keep the rules that they have.",
    "Update those applications first, or confirm.",
  ].filter((sentence) => sentence !== false);
}

function disagreements(arrivals: Arrival[], clients: KnownClient[]): Objection[] {
  const found = DISAGREEMENTS.flatMap(({ sdk, concerns, effect }) => {
    const affected = clients.filter((client) => client.sdk === sdk);
    const fresh = arrivals.filter(({ node, was }) => concerns(node) && !(was && concerns(was)));
    const nodes = [...new Set(fresh.map(({ node }) => node))];
    return affected.length > 0 && nodes.length > 0 ? [{ affected, nodes, effect }] : [];
  });
  if (found.length === 0) return [];
  const sentences = found.map(({ affected, nodes, effect }) => {
    const places = named(nodes.map(({ id, name }) => (name ? `"${name}"` : `node ${id}`)));
    return `${clientsInWords(affected)} may run ${places} differently: ${effect}`;
  });
  const details = {
    nodes: [...new Set(found.flatMap(({ nodes }) => nodes.map(({ id }) => id)))],
    clients: [...new Set(found.flatMap(({ affected }) => affected.map(({ address }) => address)))],
  };
  const message = [...sentences, "Change the rule, or confirm."].join(" ");
  return [{ code: "sdks_disagree", message, waiver: "confirm", details }];
}

function clientsInWords(clients: KnownClient[]): string {
  const names = clients.map(({ address, lane }) => (lane ? `${address} (lane ${lane})` : address));
  return `The ${clients.length > 1 ? "clients" : "client"} ${named(names)}`;
}

function named(names: string[]): string {
  return listed(names, "and", MOST_NAMED);
}
