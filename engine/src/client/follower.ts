import { messageOf } from "../tree/fault";
import type { Problem } from "../tree/problem";
import type { Program } from "../tree/program";
import type { ClientOptions } from "./connect";
import type { Status } from "./presence";
import type { Source, WholeVersion } from "./source";
import { Versions } from "./versions";

/** Keeps up with a source's versions. Whatever goes wrong, it still has rules to run. */
export class Follower {
  private trouble: Problem | undefined;
  /** Set while a whole read may have met a folder that was still being copied, or steps may be many. */
  private readWholeAgain: boolean;

  private constructor(
    private readonly source: Source,
    private readonly versions: Versions,
    private unreadable: WholeVersion["unreadable"],
    private readonly onVersion: ClientOptions["onVersion"],
  ) {
    this.readWholeAgain = versions.isPinned;
  }

  /** Rejects if the source cannot be read at all. */
  static async start(
    source: Source,
    empty: Program,
    { version: pinned, onVersion }: Pick<ClientOptions, "version" | "onVersion"> = {},
  ): Promise<Follower> {
    const whole = await source.readFirst();
    const program = empty.replace(whole);
    await program.ready();
    const versions = new Versions({ version: whole.version, program }, pinned !== undefined);
    return new Follower(source, versions, whole.unreadable, onVersion);
  }

  get program(): Program {
    return this.versions.running.program;
  }

  get version(): number {
    return this.versions.running.version;
  }

  /** The newest version read, which the client may have refused. */
  get newest(): { version: number; program: Program } {
    return this.versions.newest;
  }

  get isStale(): boolean {
    return this.trouble !== undefined;
  }

  status(): Status {
    const { errors, refusedVersion, heldRules, isPinned } = this.versions;
    const problems = [
      ...(this.trouble ? [this.trouble] : []),
      ...this.unreadable.map(({ file, reason }) => problem("unreadable", `${file}: ${reason}`)),
      ...errors,
    ];
    return { version: this.version, problems, refusedVersion, heldRules, isPinned };
  }

  /** Takes every version that is waiting. Never rejects. */
  async catchUp(): Promise<void> {
    try {
      while (await this.step());
      this.trouble = undefined;
    } catch (error) {
      const message = `Version ${this.version} keeps running. ${messageOf(error)}`;
      this.trouble = problem("source_failed", message);
    }
  }

  /** True if there may be another step. */
  private async step(): Promise<boolean> {
    const { version, program } = this.versions.newest;
    const next = this.readWholeAgain ? "reload" : await this.source.readNext(version);
    if (next === "reload") await this.reload();
    if (next === "reload" || next === undefined) return false;
    await this.offer(next.version, program.apply(next.change));
    // What was unreadable at version 0 is the app itself, which now exists.
    if (version === 0) this.unreadable = [];
    return true;
  }

  private async reload(): Promise<void> {
    const whole = await this.source.readWhole();
    if (whole.version === 0 && this.versions.newest.version > 0) {
      throw new Error("The app's files are gone from the store. Restore them.");
    }
    const known = new Set(this.unreadable.map(({ file }) => file));
    const spoiled = whole.unreadable.find(({ file }) => !known.has(file));
    if (spoiled) throw new Error(`${spoiled.file} cannot be read: ${spoiled.reason}`);
    await this.offer(whole.version, this.versions.newest.program.replace(whole));
    this.unreadable = whole.unreadable;
    const { refusedVersion, errors } = this.versions;
    this.readWholeAgain =
      refusedVersion !== undefined && errors.some(({ code }) => code === "missing_node");
  }

  private async offer(version: number, program: Program): Promise<void> {
    await program.ready();
    const [newest, running] = [this.newest.version, this.version];
    this.versions.offer({ version, program });
    if (version === newest && running === this.version) return;
    const news = { version, running: this.version };
    // A listener's trouble must not end the polling.
    void (async () => this.onVersion?.(news))().catch(console.error);
  }
}

export function problem(code: string, message: string): Problem {
  return { code, severity: "error", message };
}
