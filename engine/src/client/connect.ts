import { emptyProgram, type Runner } from "../engine";
import type { EngineOptions } from "../tree/options";
import type { Problem } from "../tree/problem";
import { FolderSource } from "./folder-source";
import { Follower } from "./follower";
import { LiveClient } from "./live-client";
import { registrationOf } from "./presence";
import type { Source } from "./source";

export interface ClientOptions extends EngineOptions {
  app: number;
  /** The server's store folder, such as `./data/ice-data`. */
  store: string;
  /** A label for this client in the dashboard. Every lane runs the same rules. */
  lane?: string;
  /** How often to look for a new version; 2000 by default. */
  pollMs?: number;
  /** How often to tell the server that the client is alive; 10,000 by default. */
  heartbeatMs?: number;
  /** Told of each problem once, when it appears. By default it is printed as a warning. */
  onProblem?: (problem: Problem) => void;
}

export interface Client extends Runner {
  /** The version that a run started now would use. */
  readonly version: number;
  /** The client's name in the dashboard. */
  readonly address: string;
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
 */
export async function connect(options: ClientOptions): Promise<Client> {
  const { app, lane, leaves = [], pollMs = 2000, heartbeatMs = 10_000, onProblem = warn } = options;
  if (!Number.isSafeInteger(app) || app < 1) refuse("app", "the app's number, such as 1");
  if (lane && !/^[\p{L}\p{N}][\p{L}\p{N} _.-]{0,63}$/u.test(lane)) {
    refuse("lane", "a short name of letters, digits, dots and dashes");
  }
  for (const [name, pause] of Object.entries({ pollMs, heartbeatMs })) {
    if (!(pause > 0 && pause <= LONGEST_TIMER)) refuse(name, "a positive number of milliseconds");
  }
  const source = sourceOf(options);
  const follower = await Follower.start(source, emptyProgram(options));
  const registration = registrationOf(app, lane, leaves);
  const client = new LiveClient(source, follower, registration, { pollMs, heartbeatMs, onProblem });
  await client.refresh();
  return client;
}

function sourceOf({ store, app }: ClientOptions): Source {
  if (typeof store !== "string" || store === "") refuse("store", "the server's ice-data folder");
  return new FolderSource(store, app);
}

function refuse(option: string, expected: string): never {
  throw new TypeError(`connect needs "${option}" to be ${expected}.`);
}

function warn({ rule, node, message }: Problem): void {
  const place = [rule && `rule ${rule}`, node && `node ${node}`].filter(Boolean).join(", ");
  console.warn(`floe: ${place && `${place}: `}${message}`);
}
