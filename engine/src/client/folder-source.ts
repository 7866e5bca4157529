import { mkdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import type { Heartbeat, Registration } from "./presence";
import { readNextVersion, readWholeVersion, unlessAbsent } from "./read-store";
import type { Source, WholeVersion } from "./source";

/** An app in a store folder of Ice's layout, which the client shares with the server. */
export class FolderSource implements Source {
  private readonly store: string;
  private readonly appFolder: string;

  constructor(
    store: string,
    private readonly app: number,
  ) {
    this.store = resolve(store);
    this.appFolder = join(this.store, String(app));
  }

  async readWhole(): Promise<WholeVersion> {
    await this.checkStore();
    if (await exists(this.appFolder)) return readWholeVersion(this.appFolder);
    // An app gets its folder with its first rule, and a client may well start before that.
    const file = `apps/${this.app}.json`;
    const reason = `there is no app ${this.app} in ${this.store} yet. Check "app" and "store".`;
    const unreadable = (await exists(join(this.store, file))) ? [] : [{ file, reason }];
    return { version: 0, rules: [], nodes: [], unreadable };
  }

  readNext(version: number): ReturnType<Source["readNext"]> {
    return readNextVersion(this.appFolder, version);
  }

  async announce(registration: Registration, heartbeat: Heartbeat): Promise<void> {
    const files = this.filesOf(registration);
    const registered = await exists(files.registration);
    if (!registered) {
      // A store that has vanished must not be made again, empty, by its clients.
      await this.checkStore();
      await mkdir(files.folder, { recursive: true });
    }
    await writeJson(files.heartbeat, heartbeat, registration);
    if (registered) return;
    const { lastHeartbeat, loadedVersion } = heartbeat;
    const record = { ...registration, lastHeartbeat, loadedVersion };
    if (registration.floe.ownLeaves > 0) await writeJson(files.catalog, record, registration);
    await writeJson(files.registration, record, registration);
  }

  async withdraw(registration: Registration): Promise<void> {
    const files = this.filesOf(registration);
    const mocks = join(this.store, "mock", String(this.app), registration.address);
    for (const path of [mocks, files.registration, files.heartbeat]) {
      await rm(path, { recursive: true, force: true });
    }
  }

  private async checkStore(): Promise<void> {
    if ((await stat(this.store).catch(unlessAbsent))?.isDirectory()) return;
    throw new Error(`There is no folder ${this.store}. "store" is the server's ice-data folder.`);
  }

  private filesOf({
    address,
    lane,
  }: Registration): Record<"folder" | "registration" | "heartbeat" | "catalog", string> {
    const folder = join(this.store, "clients", String(this.app), ...(lane ? ["lane", lane] : []));
    return {
      folder,
      registration: join(folder, `m_${address}.json`),
      heartbeat: join(folder, `b_${address}.json`),
      catalog: join(folder, "_latest.json"),
    };
  }
}

async function exists(path: string): Promise<boolean> {
  return (await stat(path).catch(unlessAbsent)) !== undefined;
}

/** Clients that start together all write the catalog, so each has a temporary name of its own. */
async function writeJson(file: string, record: object, { address }: Registration): Promise<void> {
  const temporary = `${file}.${address}.tmp`;
  await writeFile(temporary, JSON.stringify(record));
  await rename(temporary, file);
}
