import { randomBytes } from "node:crypto";
import { mkdir, readdir, rename, rm, stat, unlink, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { isObject } from "../json";
import type { MockResult } from "./mock";
import type { Heartbeat, Registration } from "./presence";
import { parseJson, readText, unlessAbsent } from "./read-store";
import type { Contact } from "./source";

/** Where clients and their mock runs lie, relative to the store. */
export const CLIENT_LAYOUT = {
  clients: (app: number, lane?: string): string =>
    join("clients", String(app), ...(lane ? ["lane", lane] : [])),
  registration: (address: string): string => `m_${address}.json`,
  heartbeat: (address: string): string => `b_${address}.json`,
  catalog: "_latest.json",
  mocks: (app: number, address = ""): string => join("mock", String(app), address),
  mockRequest: (id: string): string => `${id}.json`,
  mockResult: (id: string): string => `${id}_result.json`,
} as const;

/** One client's files in the store. For a client over HTTP, the server writes them. */
export class ClientFiles implements Contact {
  private readonly files: Record<"registration" | "heartbeat" | "catalog" | "mocks", string>;

  constructor(
    private readonly store: string,
    readonly registration: Registration,
  ) {
    const { app, lane, address } = registration;
    const folder = join(store, CLIENT_LAYOUT.clients(app, lane));
    this.files = {
      registration: join(folder, CLIENT_LAYOUT.registration(address)),
      heartbeat: join(folder, CLIENT_LAYOUT.heartbeat(address)),
      catalog: join(folder, CLIENT_LAYOUT.catalog),
      mocks: join(store, CLIENT_LAYOUT.mocks(app, address)),
    };
  }

  async announce(heartbeat: Heartbeat): Promise<void> {
    const { files, registration } = this;
    const registered = await exists(files.registration);
    await this.beat(heartbeat);
    if (registered) return;
    const { lastHeartbeat, loadedVersion } = heartbeat;
    const record = { ...registration, lastHeartbeat, loadedVersion };
    if (registration.floe.ownLeaves > 0) await this.write(files.catalog, record);
    await this.write(files.registration, record);
  }

  beat(heartbeat: Heartbeat): Promise<void> {
    return this.write(this.files.heartbeat, heartbeat);
  }

  async takeMocks(): Promise<{ mockId: string }[]> {
    const taken = [];
    for (const mockId of await waitingMocks(this.files.mocks)) {
      const file = join(this.files.mocks, CLIENT_LAYOUT.mockRequest(mockId));
      const text = await readText(file);
      // Only the one who removes a request runs it; the server removes those that it gives up on.
      const isOurs = await unlink(file).then(() => true, unlessAbsent);
      if (isOurs) taken.push({ ...objectIn(text), mockId });
    }
    return taken;
  }

  answerMock(result: Pick<MockResult, "mockId">): Promise<void> {
    return this.write(join(this.files.mocks, CLIENT_LAYOUT.mockResult(result.mockId)), result);
  }

  async withdraw(): Promise<void> {
    for (const path of [this.files.mocks, this.files.registration, this.files.heartbeat]) {
      await rm(path, { recursive: true, force: true });
    }
  }

  private async write(file: string, record: object): Promise<void> {
    // Clients that start together all write the catalog, so each has a temporary name of its own.
    const temporary = `${file}.${randomBytes(4).toString("hex")}.tmp`;
    const text = JSON.stringify(record);
    await writeFile(temporary, text).catch(async (error: unknown) => {
      unlessAbsent(error);
      // A store that has vanished must not be made again, empty, by its clients.
      await checkStore(this.store);
      await mkdir(dirname(file), { recursive: true });
      await writeFile(temporary, text);
    });
    await rename(temporary, file);
  }
}

/** The ids of the requests in one client's mock folder. */
export async function waitingMocks(folder: string): Promise<string[]> {
  const names = (await readdir(folder).catch(unlessAbsent)) ?? [];
  return names.flatMap((name) => /^([A-Za-z\d]+)\.json$/.exec(name)?.[1] ?? []);
}

export async function checkStore(store: string): Promise<void> {
  if ((await stat(store).catch(unlessAbsent))?.isDirectory()) return;
  throw new Error(`There is no folder ${store}. "store" is the server's ice-data folder.`);
}

export async function exists(path: string): Promise<boolean> {
  return (await stat(path).catch(unlessAbsent)) !== undefined;
}

/** Undefined unless the text is a JSON object. */
export function objectIn(text: string | undefined): Record<string, unknown> | undefined {
  try {
    const value = parseJson(text ?? "");
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
