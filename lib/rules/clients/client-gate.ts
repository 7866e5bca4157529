import { areSeveral, clientsInWords, type ClientBuild } from "@/lib/domain/rules/clients/builds";
import {
  consequences,
  faultKey,
  faultsOf,
  sharedFaults,
  type SharedFault,
} from "@/lib/domain/rules/clients/faults";
import { nodeTitle } from "@/lib/domain/rules/describe/describe-node";
import { viewAfter } from "@/lib/platform/store/changes";
import { affectedRules } from "@/lib/platform/store/commit";
import type { BookView } from "@/lib/platform/store/published-app";
import type { RuleNode } from "@engine/tree/model";
import { byId, nodesUnder } from "@engine/tree/walk";
import { capitalised, clipped, listed } from "@engine/words";
import type { Objection, Release } from "../core/gates";
import { keysAmong, rulesReading } from "../core/lookups";
import { changesRuns } from "../reviews/basis";
import { DISAGREEMENTS } from "./disagreements";
import { knownBuilds } from "./known-builds";
import { featureInWords, featuresNeededBy } from "./needs";

const MOST_NAMED = 10;

/** A node of a running rule after the release, and what it was in that rule before. */
interface Arrival {
  node: RuleNode;
  was: RuleNode | undefined;
}

/** Asks for confirmation before a known client is given something that it cannot run as meant. */
export async function clientGate(release: Release): Promise<Objection[]> {
  if (!changesRuns(release)) return [];
  const builds = await knownBuilds(release.app.id);
  if (builds.length === 0) return [];
  const arrivals = arrivalsOf(release);
  const faults = arrivals.flatMap((arrival) => faultsToAsk(arrival, builds));
  return [
    ...lackingLeaves(faults.filter(({ fault }) => fault.code === "missing_leaves")),
    ...wrongFields(faults.filter(({ fault }) => fault.code === "wrong_fields")),
    ...lackingFeatures(arrivals, builds),
    ...disagreements(arrivals, builds),
  ];
}

function running(view: BookView, id: number): RuleNode[] {
  const rule = view.findRule(id);
  return rule?.enabled ? nodesUnder([rule.root], view.findNode) : [];
}

/** Every node of the rules that change, and of those that read a list that does. */
function arrivalsOf({ app, change }: Release): Arrival[] {
  const after = viewAfter(app, change);
  const affected = affectedRules(app, change);
  const rules = new Set([...affected, ...rulesReading(app, keysAmong(app, affected))]);
  return [...rules].flatMap((id) => {
    const before = byId(running(app, id));
    return running(after, id).map((node) => ({ node, was: before.get(node.id) }));
  });
}

/** Ice's clients fail in silence, so they are asked about every time. Floe's report an old fault. */
function faultsToAsk({ node, was }: Arrival, builds: ClientBuild[]): SharedFault[] {
  return sharedFaults(node, builds, (build) => {
    if (build.sdk !== "floe" || !was) return faultsOf(node, build);
    if (node === was) return [];
    const old = faultsOf(was, build).map(faultKey);
    return faultsOf(node, build).filter((fault) => !old.includes(faultKey(fault)));
  });
}

function lackingLeaves(faults: SharedFault[]): Objection[] {
  if (faults.length === 0) return [];
  const groups = new Map<string, { classes: Set<string>; builds: ClientBuild[] }>();
  for (const { fault, builds } of faults) {
    const key = builds.map((build) => build.key).join();
    const group = groups.get(key) ?? { classes: new Set(), builds };
    groups.set(key, group);
    group.classes.add(faultKey(fault));
  }
  const sentences = [...groups.values()].slice(0, MOST_NAMED).map(({ classes, builds }) => {
    const what = `the leaf ${classes.size > 1 ? "classes" : "class"} ${named([...classes])}`;
    return `${clientsInWords(builds)} ${areSeveral(builds) ? "lack" : "lacks"} ${what}.`;
  });
  const builds = unique(faults.flatMap((it) => it.builds));
  const nodes = unique(faults.map(({ node }) => node));
  const told = [
    ...sentences,
    `That concerns ${named(nodes.map(placeOf))}.`,
    ...consequences("missing_leaves", builds),
    "Update those applications first, or confirm.",
  ];
  const classes = unique(faults.map(({ fault }) => faultKey(fault)));
  return [objection("missing_leaves", told, builds, { classes, nodes: nodes.map(({ id }) => id) })];
}

function wrongFields(faults: SharedFault[]): Objection[] {
  if (faults.length === 0) return [];
  const builds = unique(faults.flatMap((it) => it.builds));
  const sentences = unique(
    faults.map(({ node, fault }) => `${capitalised(placeOf(node))}: ${faultKey(fault)}`),
  );
  const more = sentences.length - MOST_NAMED;
  const told = [
    ...sentences.slice(0, MOST_NAMED),
    ...(more > 0 ? [`There are ${more} more.`] : []),
    `${clientsInWords(builds)} cannot use that.`,
    ...consequences("wrong_fields", builds),
    "Correct it first, or confirm.",
  ];
  const nodes = unique(faults.map(({ node }) => node.id));
  return [objection("wrong_fields", told, builds, { nodes })];
}

/** Asked at each change to such a rule or to its lists, as none of them will reach that client. */
function lackingFeatures(arrivals: Arrival[], builds: ClientBuild[]): Objection[] {
  const needed = featuresNeededBy(arrivals.map(({ node }) => node));
  const lacks = (build: ClientBuild, feature: string): boolean =>
    build.features?.includes(feature) === false;
  const behind = builds.filter((build) => needed.some((feature) => lacks(build, feature)));
  if (behind.length === 0) return [];
  const features = needed.filter((feature) => behind.some((build) => lacks(build, feature)));
  const told = [
    `${clientsInWords(behind)} cannot run ${named(features.map(featureInWords))}.`,
    ...consequences("missing_leaves", behind),
    "Update those applications first, or confirm.",
  ];
  return [objection("older_clients", told, behind, { features })];
}

/** Nothing is dropped here, so a client that has stopped does not hold up a script that publishes. */
function disagreements(arrivals: Arrival[], builds: ClientBuild[]): Objection[] {
  const found = DISAGREEMENTS.flatMap(({ sdk, concerns, effect }) => {
    const affected = builds.filter((build) => build.online && build.sdk === sdk);
    const fresh = arrivals.filter(({ node, was }) => concerns(node) && !(was && concerns(was)));
    const nodes = unique(fresh.map(({ node }) => node));
    return affected.length > 0 && nodes.length > 0 ? [{ affected, nodes, effect }] : [];
  });
  if (found.length === 0) return [];
  const sentences = found.map(
    ({ affected, nodes, effect }) =>
      `${clientsInWords(affected)} may run ${named(nodes.map(placeOf))} differently: ${effect}`,
  );
  const affected = unique(found.flatMap((it) => it.affected));
  const nodes = unique(found.flatMap((it) => it.nodes.map(({ id }) => id)));
  const told = [...sentences, "Change the rule, or confirm."];
  return [objection("sdks_disagree", told, affected, { nodes })];
}

function objection(code: string, told: string[], builds: ClientBuild[], more: object): Objection {
  const details = { ...more, clients: builds.flatMap(({ addresses }) => addresses) };
  const isAway = builds.some(({ online }) => !online);
  const forget = isAway ? ["If a client is gone for good, an admin can forget it in Clients."] : [];
  return { code, message: [...told, ...forget].join(" "), waiver: "confirm", details };
}

function placeOf(node: RuleNode): string {
  return `node ${node.id} (${clipped(nodeTitle(node), 60)})`;
}

function unique<T>(items: T[]): T[] {
  return [...new Set(items)];
}

function named(names: string[]): string {
  return listed(names, "and", MOST_NAMED);
}
