import { sleep } from "@engine/client/repeater";
import type { Next, Source, WholeVersion } from "@engine/client/source";
import { stat } from "node:fs/promises";
import { join } from "node:path";
import { pathsIn } from "../folder/folder-files";
import { readRules, type LocalRules } from "../folder/read-rules";

const POLL_MS = 500;

/** A folder of rules, or an export. Files have no versions, so it counts the changes that it reads. */
export class FileSource implements Source {
  placeOf: LocalRules["placeOf"] = () => this.path;
  private version = 0;
  /** The state of the files at the last look. */
  private seen = "";
  /** What was read, or why it could not be, so that unchanged files are not read again. */
  private read: { state: string; whole: Promise<WholeVersion> } | undefined;

  constructor(private readonly path: string) {}

  async readFirst(): Promise<WholeVersion> {
    this.seen = await this.state();
    return this.readWhole();
  }

  readWhole(): Promise<WholeVersion> {
    if (this.read?.state !== this.seen) this.read = { state: this.seen, whole: this.load() };
    return this.read.whole;
  }

  /** A checkout writes one file after another, so a change counts once the files are at rest. */
  async readNext(version: number): Promise<Next> {
    const before = this.seen;
    this.seen = await this.state();
    if (this.seen !== before && this.read) {
      await this.read.whole;
      return undefined;
    }
    return (await this.readWhole()).version === version ? undefined : "reload";
  }

  pause(_version: number, signal: AbortSignal): Promise<void> {
    return sleep(POLL_MS, signal);
  }

  private async load(): Promise<WholeVersion> {
    const { book, placeOf } = await readRules(this.path);
    // Deleting a folder leaves it empty for a while.
    if (book.rules.length === 0) throw new Error(`${this.path}: It holds no rules.`);
    this.placeOf = placeOf;
    return { ...book, version: ++this.version, unreadable: [] };
  }

  private async state(): Promise<string> {
    try {
      const isFolder = (await stat(this.path)).isDirectory();
      const paths = isFolder ? await pathsIn(this.path) : [""];
      const stats = await Promise.all(paths.map((path) => stat(join(this.path, path))));
      return stats.map(({ ino, size, ctimeMs }, at) => [paths[at], ino, size, ctimeMs]).join();
    } catch {
      return "gone";
    }
  }
}
