import { idText } from "@/lib/platform/http/input";
import { perProcess } from "@/lib/platform/process-state";
import { Refusal } from "@/lib/platform/refusal";
import { changeOf } from "@/lib/platform/store/changes";
import { readVersionInfo } from "@/lib/platform/store/history";
import { LARGE_BYTES } from "@/lib/platform/store/large-leaves";
import { openApp } from "@/lib/platform/store/open-app";
import { recordSize, type PublishedApp } from "@/lib/platform/store/published-app";
import { waitingMocks } from "@engine/client/client-files";
import type { News, WholeAnswer } from "@engine/client/http-source";
import { readEarlier } from "@engine/client/read-earlier";
import { readNextVersion } from "@engine/client/read-store";
import { LINK_FORMAT } from "@engine/client/server-link";
import { writeDelta } from "@engine/ice/deltas";
import { messageOf } from "@engine/tree/fault";
import { z } from "zod";
import { mockFolder } from "./registry";
import { clientAddress } from "./remote-clients";
import { awaitNews } from "./waiting-room";

const LONGEST_WAIT_MS = 55_000;

export const newsQuery = z.object({
  version: idText,
  stamp: idText,
  address: clientAddress,
  waitMs: idText.transform((ms) => Math.min(ms, LONGEST_WAIT_MS)),
});

/** Every waiting client asks for the same step at once, so those under way are shared. */
const reading = perProcess("client-steps", () => new Map<string, Promise<News["next"]>>());

export async function wholeVersion(appId: number, pinned?: number): Promise<WholeAnswer> {
  const app = await openApp(appId);
  const newest = {
    version: app.version,
    rules: [...app.rules.values()],
    nodes: [...app.nodes.values()],
    unreadable: app.unreadable,
  };
  const { version, rules, nodes, unreadable } = await readEarlier(
    app.folder,
    newest,
    pinned ?? app.version,
  ).catch((error: unknown) => {
    throw new Refusal(404, "version_unavailable", messageOf(error));
  });
  const book = changeOf({ rules, nodes });
  const stamp = await stampOf(app, version);
  return { format: LINK_FORMAT, version, stamp, records: writeDelta(book), unreadable };
}

/** Answers as soon as there is a version after the client's, or a mock run for it. */
export async function readNews(
  appId: number,
  { version, stamp, address, waitMs }: z.infer<typeof newsQuery>,
  signal: AbortSignal,
): Promise<News> {
  const app = await openApp(appId);
  const isOurs = version <= app.version && stamp === (await stampOf(app, version));
  if (isOurs && waitMs > 0) await awaitNews(app, { version, address }, waitMs, signal);
  const next = isOurs ? await stepAfter(app, version) : "reload";
  const mocks = (await waitingMocks(mockFolder(appId, address))).length > 0;
  return { format: LINK_FORMAT, newest: app.version, next, mocks };
}

async function stepAfter(app: PublishedApp, version: number): Promise<News["next"]> {
  if (version === app.version) return undefined;
  const key = `${app.id}/${version}`;
  const step = reading().get(key) ?? readStep(app, version).finally(() => reading().delete(key));
  reading().set(key, step);
  return step;
}

async function readStep(app: PublishedApp, version: number): Promise<News["next"]> {
  // A worker then gives the client the whole version.
  if ((await recordSize(app, version + 1)) > LARGE_BYTES) return "reload";
  const next = await readNextVersion(app.folder, version);
  if (typeof next !== "object") return "reload";
  const stamp = next.record?.createdAt ?? 0;
  return { version: next.version, stamp, delta: writeDelta(next.change) };
}

/** When a version was made. A store restored from a backup can use a number a second time. */
async function stampOf(app: PublishedApp, version: number): Promise<number> {
  return (await readVersionInfo(app, version).catch(() => undefined))?.createdAt ?? 0;
}
