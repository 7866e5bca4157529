import { scriptSettings } from "@/lib/platform/workers/settings";
import { startClient } from "@engine/client/connect";
import { Follower } from "@engine/client/follower";
import { LiveClient } from "@engine/client/live-client";
import { registrationOf } from "@engine/client/presence";
import type { Contact } from "@engine/client/source";
import { emptyProgram } from "@engine/engine";
import type { Problem } from "@engine/tree/problem";
import { loadLeaves } from "../folder/leaves-module";
import { FileSource } from "./file-source";

export interface FollowOptions {
  /** A folder from `floe pull`, or an export. */
  rules?: string;
  url?: string;
  token?: string;
  store?: string;
  app?: number;
  leaves?: string;
  pin?: number;
  cacheDir?: string;
  lane?: string;
  decisions?: boolean;
  mocks?: boolean;
}

/** Files have no dashboard to report to. */
function nobody(): Contact {
  const nothing = async (): Promise<void> => {};
  return {
    registration: registrationOf({ app: 1, mocks: false }),
    announce: nothing,
    takeMocks: async () => [],
    answerMock: nothing,
    withdraw: nothing,
  };
}

/** A client of the one source that the options name. */
export async function follow(
  options: FollowOptions,
  say: (line: string) => void,
): Promise<LiveClient> {
  checkSource(options);
  const { rules, app = 1, leaves, pin, ...rest } = options;
  const files = rules === undefined ? undefined : new FileSource(rules);
  const settings = {
    ...(await loadLeaves(leaves)),
    app: options.app,
    scripts: scriptSettings().limits,
    heartbeatMs: 10_000,
    onProblem: (problem: Problem) => say(`${placeOf(problem, files)}${problem.message}`),
    onVersion: ({ version, running }: { version: number; running: number }) =>
      say(`Version ${version} ${version === running ? "runs" : `is there, but ${running} runs`}.`),
  };
  if (!files) return startClient({ ...rest, ...settings, app, version: pin });
  const follower = await Follower.start(files, emptyProgram(settings), settings);
  const client = new LiveClient(files, nobody(), follower, settings);
  await client.refresh();
  return client;
}

function checkSource({ rules, url, token, store, app, pin, decisions }: FollowOptions): void {
  if ([rules, url, store].filter((each) => each !== undefined).length !== 1)
    throw new Error("Name one thing to follow: a folder or an export, --url, or --store.");
  if (rules === undefined && app === undefined) throw new Error("Name the app, with --app.");
  if (url && !token) throw new Error("A server needs a token. Give --token, or set FLOE_TOKEN.");
  if (rules !== undefined && (pin || decisions))
    throw new Error("--pin and --decisions need --url or --store.");
}

function placeOf(problem: Problem, files: FileSource | undefined): string {
  const { rule, node } = problem;
  if (rule === undefined) return "";
  return `${files?.placeOf(problem) ?? `Rule ${rule}${node ? `, node ${node}` : ""}`}: `;
}
