import { resolve } from "node:path";
import { DecisionLog, type DecisionSink } from "../decisions/decision-log";
import { emptyProgram, type Runner } from "../engine";
import type { EngineOptions } from "../tree/options";
import type { Problem } from "../tree/problem";
import type { RuleTypes } from "../tree/request";
import { ClientFiles } from "./client-files";
import { folderSink, serverSink } from "./decision-sinks";
import { FolderSource } from "./folder-source";
import { Follower } from "./follower";
import { HttpSource } from "./http-source";
import { LiveClient } from "./live-client";
import { LocalCopy } from "./local-copy";
import { LANE_NAME, registrationOf, type Registration } from "./presence";
import { ServerLink } from "./server-link";
import type { Contact, Source } from "./source";

export interface ClientOptions extends EngineOptions {
  app: number;
  /** The server's store folder, such as `./data/ice-data`. */
  store?: string;
  /** In place of `store`: the server's address, and an API token, for which the runner role will do. */
  url?: string;
  token?: string;
  /** With `url`: where the last good rules are kept; `~/.cache/floe` by default, false for nowhere. */
  cacheDir?: string | false;
  /** False turns down mock runs, with which editors run rules and drafts in this process. */
  mocks?: boolean;
  /** True sends this client's runs to the app's decision log, while that is switched on. */
  decisions?: boolean;
  /** A label for this client in the dashboard. Every lane runs the same rules. */
  lane?: string;
  /** With `store`: how often to look for a new version; 2000 by default. */
  pollMs?: number;
  /** How often to tell the server that the client is alive; 10,000 by default. */
  heartbeatMs?: number;
  /** Runs this version, whatever is published later. */
  version?: number;
  /** Told of each new version. `running` is another if the client is pinned, or has refused it. */
  onVersion?: (news: { version: number; running: number }) => void;
  /** Told of each problem once, when it appears. By default it is printed as a warning. */
  onProblem?: (problem: Problem) => void;
}

export interface Client<Rules extends RuleTypes = RuleTypes> extends Runner<Rules> {
  /** The version that a run started now would use. */
  readonly version: number;
  /** The client's name in the dashboard. */
  readonly address: string;
  /** True while the store or the server cannot be read, so that there may be a newer version. */
  readonly stale: boolean;
  /** What is wrong now: the newest version's errors, and trouble with reaching the store. */
  readonly problems: readonly Problem[];
  /** Looks for new versions at once. */
  refresh(): Promise<void>;
  /** Stops following and unregisters. Runs still work, on the last version. */
  close(): Promise<void>;
}

const LONGEST_TIMER = 2 ** 31 - 1;

/**
 * Loads an app's published rules and follows each new version.
 *
 * @example
 * const client = await connect({ app: 1, store: "./data/ice-data", leaves: [score] });
 * const [run] = await client.run({ scene: "checkout", facts });
 * await client.close();
 *
 * const remote = await connect({ app: 1, url: "https://floe.example.com", token });
 */
export async function connect<Rules extends RuleTypes = RuleTypes>(
  options: ClientOptions,
): Promise<Client<Rules>> {
  return (await startClient(options)) as Client as Client<Rules>;
}

export async function startClient(options: ClientOptions): Promise<LiveClient> {
  const { app, lane, version, pollMs = 2000, heartbeatMs = 10_000, onProblem = warn } = options;
  if (!Number.isSafeInteger(app) || app < 1) refuse("app", "the app's number, such as 1");
  if (version !== undefined && !(Number.isSafeInteger(version) && version > 0)) {
    refuse("version", "a version's number, or left out");
  }
  if (lane && !LANE_NAME.test(lane)) {
    refuse("lane", "a short name of letters, digits, dots and dashes");
  }
  for (const [name, pause] of Object.entries({ pollMs, heartbeatMs })) {
    if (!(pause > 0 && pause <= LONGEST_TIMER)) refuse(name, "a positive number of milliseconds");
  }
  const registration = registrationOf(options);
  const [source, contact, sink] =
    options.url === undefined
      ? overFolder(options, registration, pollMs)
      : overHttp(options, registration);
  const follower = await Follower.start(source, emptyProgram(options), options);
  const log = options.decisions ? new DecisionLog(sink, registration.address) : undefined;
  const settings = { heartbeatMs, onProblem, tracer: options.tracer };
  const client = new LiveClient(source, contact, follower, settings, log);
  await Promise.all([client.refresh(), log?.flush()]);
  return client;
}

function overFolder(
  { store, app, version }: ClientOptions,
  registration: Registration,
  pollMs: number,
): [Source, Contact, DecisionSink] {
  if (typeof store !== "string" || store === "") {
    refuse("store", `the server's ice-data folder, unless "url" and "token" are given`);
  }
  const folder = resolve(store);
  return [
    new FolderSource(store, app, pollMs, version),
    new ClientFiles(folder, registration),
    folderSink(folder, app),
  ];
}

function overHttp(
  options: ClientOptions,
  registration: Registration,
): [Source, Contact, DecisionSink] {
  const { url = "", token, store, app, cacheDir, version } = options;
  if (store !== undefined) refuse("store", 'left out when "url" is given');
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
    refuse("url", "the server's address, such as https://floe.example.com");
  }
  if (typeof token !== "string" || !/^[!-~]+$/.test(token.trim())) refuse("token", "an API token");
  const link = new ServerLink(new URL(url), app, token.trim());
  const origin = link.base.href + (version ?? "");
  const copy = cacheDir === false ? undefined : new LocalCopy(cacheDir, origin);
  const source = new HttpSource(link, registration, copy, version);
  return [source, source, serverSink(link)];
}

function refuse(option: string, expected: string): never {
  throw new TypeError(`connect needs "${option}" to be ${expected}.`);
}

function warn({ rule, node, message }: Problem): void {
  const place = [rule && `rule ${rule}`, node && `node ${node}`].filter(Boolean).join(", ");
  console.warn(`floe: ${place && `${place}: `}${message}`);
}
