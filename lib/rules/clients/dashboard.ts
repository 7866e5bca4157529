import type { ClientBuild } from "@/lib/domain/rules/clients/builds";
import type { CatalogLeaf, Sdk } from "@/lib/domain/rules/clients/catalog";
import { Refusal } from "@/lib/platform/refusal";
import { treeIn, viewAfter } from "@/lib/platform/store/changes";
import { changeBackTo } from "@/lib/platform/store/history";
import { openApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { isOwnLeaf } from "@engine/leaves/catalog";
import type { RuleTree } from "@engine/tree/model";
import type { Problem } from "@engine/tree/problem";
import type { RuleName } from "../core/rule-document";
import { knownBuilds } from "./known-builds";
import { faultyNodes } from "./live-faults";
import { readClientFolders, readClients, type KnownClient } from "./registry";
import { buildOfClient } from "./seen-builds";
import { clientSettings } from "./settings";

/**
 * How a client stands to the newest version. A `partial` one runs some rules in an older form, and
 * an `incomplete` one, of Ice's, cannot build some of their nodes.
 */
export type Standing =
  "current" | "behind" | "pinned" | "refused" | "partial" | "incomplete" | "ahead";

const NO_STANDINGS = {
  current: 0,
  behind: 0,
  pinned: 0,
  refused: 0,
  partial: 0,
  incomplete: 0,
  ahead: 0,
};

export interface ClientSummary {
  address: string;
  lane?: string;
  sdk: Sdk;
  overHttp: boolean;
  online: boolean;
  mocks: boolean;
  lastHeartbeat: number;
  loadedVersion: number;
  standing: Standing;
  errorCount: number;
  leafCount: number;
}

/** How far the newest version has got among the clients that are online. */
export interface Rollout extends Record<Standing, number> {
  version: number;
  online: number;
  /** Those that report errors, whatever their version. */
  failing: number;
  /** The running rules that a known client of Ice's, online or not, cannot build whole. */
  faultyRules: number;
}

/** A known build with no client online. */
export interface GoneBuild extends Pick<
  ClientBuild,
  "key" | "sdk" | "lane" | "addresses" | "lastSeen"
> {
  leafCount: number;
}

export interface ClientList {
  rollout: Rollout;
  clients: ClientSummary[];
  gone: GoneBuild[];
  timeoutMs: number;
}

export interface ClientDetails extends ClientSummary {
  startTime?: number;
  refusedVersion?: number;
  heldRules: number[];
  errors: Problem[];
  leaves: CatalogLeaf[];
}

export interface VersionView {
  rules: RuleName[];
  tree?: RuleTree;
}

/** Those with errors come first, and those that are offline last. */
export async function listClients(appId: number): Promise<ClientList> {
  // In this order, a client that has just taken a version cannot seem to be ahead of it.
  const folders = await readClientFolders(appId);
  const builds = await knownBuilds(appId, folders);
  const app = await openApp(appId);
  const clients = folders.flatMap((folder) => folder.clients.map((it) => summaryOf(it, app)));
  const faultyRules = new Set(builds.flatMap((build) => [...faultyNodes(app, build).keys()])).size;
  const rollout = { version: app.version, online: 0, failing: 0, faultyRules, ...NO_STANDINGS };
  for (const { standing, errorCount } of clients.filter(({ online }) => online)) {
    rollout.online += 1;
    rollout[standing] += 1;
    if (errorCount > 0) rollout.failing += 1;
  }
  const rank = ({ online, errorCount }: ClientSummary): number => {
    if (!online) return 2;
    return errorCount > 0 ? 0 : 1;
  };
  clients.sort((a, b) => rank(a) - rank(b));
  const gone = builds
    .filter(({ online }) => !online)
    .map(({ key, sdk, lane, addresses, lastSeen, leaves }) => {
      return { key, sdk, lane, addresses, lastSeen, leafCount: ownAmong(leaves).length };
    });
  return { rollout, clients, gone, timeoutMs: clientSettings().timeoutMs };
}

export async function describeClient(appId: number, address: string): Promise<ClientDetails> {
  const client = (await readClients(appId)).find((each) => each.address === address);
  const app = await openApp(appId);
  if (!client)
    throw new Refusal(404, "not_found", `${address} has stopped, or was never a client.`);
  const { errors = [], heldRules = [], refusedVersion } = client.heartbeat.floe ?? {};
  const { startTime } = client;
  const leaves = ownAmong(client.leaves);
  return { ...summaryOf(client, app), startTime, refusedVersion, heldRules, errors, leaves };
}

/** The rules that run in a version, and the tree of the one asked for, or else of the first. */
export async function viewVersion(
  appId: number,
  { version, rule }: { version: number; rule?: number },
): Promise<VersionView> {
  const app = await openApp(appId);
  const back = await changeBackTo(app, version);
  const then = viewAfter(app, back);
  const ids = new Set([...app.rules.keys(), ...back.rules.map(({ id }) => id)]);
  const rules = [...ids]
    .flatMap((id) => then.findRule(id) ?? [])
    .filter(({ enabled }) => enabled)
    .map(({ id, name }) => ({ id, name }))
    .sort((a, b) => a.id - b.id);
  const shown = rules.find(({ id }) => id === rule) ?? rules[0];
  return { rules, tree: shown && treeIn(then, shown.id) };
}

function ownAmong(leaves: CatalogLeaf[]): CatalogLeaf[] {
  return leaves.filter(({ clazz }) => isOwnLeaf(clazz));
}

function summaryOf(client: KnownClient, app: PublishedApp): ClientSummary {
  const { address, lane, sdk, online, mocks, owner, leaves } = client;
  const { lastHeartbeat, loadedVersion, floe } = client.heartbeat;
  return {
    ...{ address, lane, sdk, online, mocks, lastHeartbeat, loadedVersion },
    overHttp: owner !== undefined,
    standing: standingOf(client, app),
    errorCount: floe?.errorCount ?? 0,
    leafCount: ownAmong(leaves).length,
  };
}

function standingOf(client: KnownClient, app: PublishedApp): Standing {
  const { loadedVersion, floe } = client.heartbeat;
  const { version } = app;
  if (floe?.refusedVersion === version) return "refused";
  if (floe?.isPinned && loadedVersion < version) return "pinned";
  if (loadedVersion !== version) return loadedVersion < version ? "behind" : "ahead";
  if (faultyNodes(app, buildOfClient(client)).size > 0) return "incomplete";
  return floe?.heldRules.length ? "partial" : "current";
}
