import { messageOf } from "../tree/fault";
import type { Problem } from "../tree/problem";
import type { RuleRun, RunRequest } from "../tree/request";
import type { Client, ClientOptions } from "./connect";
import { problem, type Follower } from "./follower";
import { heartbeatOf, type Registration } from "./presence";
import { Repeater } from "./repeater";
import type { Source } from "./source";

type Settings = Required<Pick<ClientOptions, "pollMs" | "heartbeatMs" | "onProblem">>;

/** Runs rules from memory, while timers follow the source and tell it how the client fares. */
export class LiveClient implements Client {
  private readonly polls: Repeater;
  private readonly beats: Repeater;
  private unannounced: Problem | undefined;
  private reported = new Set<string>();
  private announced = "";

  constructor(
    private readonly source: Source,
    private readonly follower: Follower,
    private readonly registration: Registration,
    private readonly settings: Settings,
  ) {
    this.polls = new Repeater(() => this.poll(), settings.pollMs);
    this.beats = new Repeater(() => this.beat(), settings.heartbeatMs);
  }

  get version(): number {
    return this.follower.version;
  }

  get address(): string {
    return this.registration.address;
  }

  get problems(): readonly Problem[] {
    const { problems } = this.follower.status();
    return this.unannounced ? [...problems, this.unannounced] : problems;
  }

  readonly run = (request: RunRequest): Promise<RuleRun[]> => this.follower.program.run(request);

  readonly runSync = (request: RunRequest): RuleRun[] => this.follower.program.runSync(request);

  refresh(): Promise<void> {
    return this.polls.now();
  }

  async close(): Promise<void> {
    await Promise.all([this.polls.stop(), this.beats.stop()]);
    // Files that cannot be removed now are swept by the server once their heartbeat is old.
    await this.source.withdraw(this.registration).catch(() => undefined);
  }

  private async poll(): Promise<void> {
    await this.follower.catchUp();
    const { loadedVersion, floe } = heartbeatOf(this.follower.status());
    const status = JSON.stringify([loadedVersion, floe]);
    if (status === this.announced) return;
    this.announced = status;
    await this.beats.now();
  }

  private async beat(): Promise<void> {
    try {
      await this.source.announce(this.registration, heartbeatOf(this.follower.status()));
      this.unannounced = undefined;
    } catch (error) {
      const message = `The server cannot see this client. ${messageOf(error)}`;
      this.unannounced = { ...problem("heartbeat_failed", message), severity: "warning" };
    }
    this.reportNewProblems();
  }

  private reportNewProblems(): void {
    const before = this.reported;
    const problems = new Map(this.problems.map((each) => [JSON.stringify(each), each]));
    this.reported = new Set(problems.keys());
    for (const [key, each] of problems) {
      try {
        if (!before.has(key)) this.settings.onProblem(each);
      } catch {
        // A listener's trouble must not end the polling.
      }
    }
  }
}
