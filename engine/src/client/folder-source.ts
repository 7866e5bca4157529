import { join, resolve } from "node:path";
import { checkStore, exists } from "./client-files";
import { readEarlier } from "./read-earlier";
import { readNextVersion, readWholeVersion } from "./read-store";
import { sleep } from "./repeater";
import type { Next, Source, WholeVersion } from "./source";

/** An app in a store folder of Ice's layout, which the client shares with the server. */
export class FolderSource implements Source {
  private readonly store: string;
  private readonly appFolder: string;

  constructor(
    store: string,
    private readonly app: number,
    private readonly pollMs: number,
    private readonly pinned?: number,
  ) {
    this.store = resolve(store);
    this.appFolder = join(this.store, String(app));
  }

  async readFirst(): Promise<WholeVersion> {
    const newest = await this.readWhole();
    return this.pinned === undefined ? newest : readEarlier(this.appFolder, newest, this.pinned);
  }

  async readWhole(): Promise<WholeVersion> {
    await checkStore(this.store);
    if (await exists(this.appFolder)) return readWholeVersion(this.appFolder);
    // An app gets its folder with its first rule, and a client may well start before that.
    const file = `apps/${this.app}.json`;
    const reason = `there is no app ${this.app} in ${this.store} yet. Check "app" and "store".`;
    const unreadable = (await exists(join(this.store, file))) ? [] : [{ file, reason }];
    return { version: 0, rules: [], nodes: [], unreadable };
  }

  readNext(version: number): Promise<Next> {
    return readNextVersion(this.appFolder, version);
  }

  pause(_version: number, signal: AbortSignal): Promise<void> {
    return sleep(this.pollMs, signal);
  }
}
