import { log } from "@/lib/platform/log";
import { perProcess } from "@/lib/platform/process-state";
import { stopping } from "@/lib/platform/stopping";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { waitingMocks } from "@engine/client/client-files";
import { setTimeout as sleep } from "node:timers/promises";
import { mockFolder, namesIn } from "./registry";

/** How often the store is asked for what another server has written. */
const LOOK_MS = 200;

interface Waiter {
  version: number;
  address: string;
  wake(): void;
}

/** One look at the store serves all the clients that wait for an app. */
const rooms = perProcess(
  "waiting-clients",
  () => new Map<PublishedApp, Set<Waiter>>(),
  (all) => all.forEach((room) => room.forEach((waiter) => waiter.wake())),
);

/** Settles on another version, a mock run for the client, the time, the signal or the server's stop. */
export function awaitNews(
  app: PublishedApp,
  client: Omit<Waiter, "wake">,
  ms: number,
  signal: AbortSignal,
): Promise<void> {
  const ends = [signal, stopping().signal];
  if (client.version !== app.version || ends.some(({ aborted }) => aborted)) {
    return Promise.resolve();
  }
  return new Promise((resolve) => {
    const room = rooms().get(app) ?? openRoom(app);
    const wake = (): void => {
      room.delete(waiter);
      clearTimeout(timer);
      for (const end of ends) end.removeEventListener("abort", wake);
      resolve();
    };
    const waiter = { ...client, wake };
    const timer = setTimeout(wake, ms);
    for (const end of ends) end.addEventListener("abort", wake);
    room.add(waiter);
  });
}

function openRoom(app: PublishedApp): Set<Waiter> {
  const room = new Set<Waiter>();
  rooms().set(app, room);
  void watch(app, room);
  return room;
}

async function watch(app: PublishedApp, room: Set<Waiter>): Promise<void> {
  const all = rooms();
  const wakeIf = (isDue: (waiter: Waiter) => boolean): void => {
    for (const waiter of [...room].filter(isDue)) waiter.wake();
  };
  const stopListening = app.onVersion(() => wakeIf(({ version }) => version !== app.version));
  await sleep(LOOK_MS, undefined, { ref: false });
  while (room.size > 0) {
    try {
      await app.refresh();
      const asked = await clientsWithMocks(app.id);
      wakeIf(({ address }) => asked.has(address));
    } catch (error) {
      log().debug({ err: error, app: app.id }, "The store cannot be read for waiting clients");
      // Their next request meets the error, and so they learn that they are stale.
      wakeIf(() => true);
    }
    await sleep(LOOK_MS, undefined, { ref: false });
  }
  stopListening();
  all.delete(app);
}

async function clientsWithMocks(app: number): Promise<Set<string>> {
  const asked = new Set<string>();
  for (const key of await namesIn(mockFolder(app), "folders")) {
    if ((await waitingMocks(mockFolder(app, key))).length > 0) asked.add(key);
  }
  return asked;
}
