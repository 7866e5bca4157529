import type { CatalogLeaf, Sdk } from "@/lib/domain/rules/clients/catalog";
import { Refusal } from "@/lib/platform/refusal";
import { treeIn, viewAfter } from "@/lib/platform/store/changes";
import { changeBackTo } from "@/lib/platform/store/history";
import { openApp } from "@/lib/platform/store/open-app";
import { isOwnLeaf } from "@engine/leaves/catalog";
import type { RuleTree } from "@engine/tree/model";
import type { Problem } from "@engine/tree/problem";
import type { RuleName } from "../core/rule-document";
import { readClients, type KnownClient } from "./registry";
import { clientSettings } from "./settings";

/** How a client stands to the newest version. A `partial` one runs some rules in an older form. */
export type Standing = "current" | "behind" | "refused" | "partial" | "ahead";

const NO_STANDINGS = { current: 0, behind: 0, refused: 0, partial: 0, ahead: 0 };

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
}

export interface ClientList {
  rollout: Rollout;
  clients: ClientSummary[];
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
  const known = await readClients(appId);
  const { version } = await openApp(appId);
  const clients = known.map((client) => summaryOf(client, version));
  const rollout = { version, online: 0, failing: 0, ...NO_STANDINGS };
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
  return { rollout, clients, timeoutMs: clientSettings().timeoutMs };
}

export async function describeClient(appId: number, address: string): Promise<ClientDetails> {
  const client = (await readClients(appId)).find((each) => each.address === address);
  const { version } = await openApp(appId);
  if (!client)
    throw new Refusal(404, "not_found", `${address} has stopped, or was never a client.`);
  const { errors = [], heldRules = [], refusedVersion } = client.heartbeat.floe ?? {};
  const { startTime } = client;
  const leaves = client.leaves.filter(({ clazz }) => isOwnLeaf(clazz));
  return { ...summaryOf(client, version), startTime, refusedVersion, heldRules, errors, leaves };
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

function summaryOf(client: KnownClient, version: number): ClientSummary {
  const { address, lane, sdk, online, mocks, owner, leaves } = client;
  const { lastHeartbeat, loadedVersion, floe } = client.heartbeat;
  return {
    ...{ address, lane, sdk, online, mocks, lastHeartbeat, loadedVersion },
    overHttp: owner !== undefined,
    standing: standingOf(client, version),
    errorCount: floe?.errorCount ?? 0,
    leafCount: leaves.filter(({ clazz }) => isOwnLeaf(clazz)).length,
  };
}

function standingOf(
  { heartbeat: { loadedVersion, floe } }: KnownClient,
  version: number,
): Standing {
  if (floe?.refusedVersion === version) return "refused";
  if (loadedVersion !== version) return loadedVersion < version ? "behind" : "ahead";
  return floe?.heldRules.length ? "partial" : "current";
}
