import type { DecisionLog } from "../decisions/decision-log";
import type { Runner } from "../engine";
import { traced } from "../tracing";
import { messageOf } from "../tree/fault";
import type { Problem } from "../tree/problem";
import type { Client, ClientOptions } from "./connect";
import { problem, type Follower } from "./follower";
import { runMock, type MockRequest } from "./mock";
import { heartbeatOf } from "./presence";
import { Repeater, sleep } from "./repeater";
import type { Contact, Source } from "./source";

type Settings = Required<Pick<ClientOptions, "heartbeatMs" | "onProblem">> &
  Pick<ClientOptions, "tracer">;

/** What can fail without harming a run, by its problem's code. */
const CHORES = {
  heartbeat_failed: "The server cannot see this client.",
  mock_failed: "A mock run could not be taken or answered.",
  copy_failed: 'No copy of the rules can be kept on disk. Set "cacheDir" to a writable folder.',
};

/** Runs rules from memory, while timers follow the source and tell it how the client fares. */
export class LiveClient implements Client {
  readonly run: Runner["run"];
  readonly runSync: Runner["runSync"];
  private readonly polls: Repeater;
  private readonly beats: Repeater;
  private readonly warnings = new Map<string, Problem>();
  private reported = new Set<string>();
  private announced = "";

  constructor(
    private readonly source: Source,
    private readonly contact: Contact,
    readonly follower: Follower,
    private readonly settings: Settings,
    readonly log?: DecisionLog,
  ) {
    const runner: Runner = {
      run: (request) =>
        log ? log.run(follower.program, follower.version, request) : follower.program.run(request),
      runSync: (request) =>
        log
          ? log.runSync(follower.program, follower.version, request)
          : follower.program.runSync(request),
    };
    ({ run: this.run, runSync: this.runSync } = traced(runner, settings.tracer));
    this.polls = new Repeater(
      () => this.poll(),
      (signal) => source.pause(follower.newest.version, signal),
    );
    this.beats = new Repeater(
      () => this.beat(),
      (signal) => sleep(settings.heartbeatMs, signal),
    );
  }

  get version(): number {
    return this.follower.version;
  }

  get address(): string {
    return this.contact.registration.address;
  }

  get stale(): boolean {
    return this.follower.isStale;
  }

  get problems(): readonly Problem[] {
    return [...this.follower.status().problems, ...this.warnings.values()];
  }

  refresh(): Promise<void> {
    return this.polls.now();
  }

  async close(): Promise<void> {
    await Promise.all([this.polls.stop(), this.beats.stop(), this.log?.close()]);
    // Files that cannot be removed now are swept by the server once their heartbeat is old.
    await this.contact.withdraw().catch(() => undefined);
  }

  private async poll(): Promise<void> {
    await this.follower.catchUp();
    await this.attempt("copy_failed", () => this.source.keep?.(this.version));
    const { loadedVersion, floe } = heartbeatOf(this.follower.status());
    const status = JSON.stringify([loadedVersion, floe]);
    if (status !== this.announced) {
      this.announced = status;
      await this.beats.now();
    }
    if (!this.contact.registration.floe.mocks || this.stale) return;
    await this.attempt("mock_failed", async () => {
      // A slow leaf must not hold up new versions.
      for (const request of await this.contact.takeMocks()) void this.answer(request);
    });
  }

  private async answer(request: MockRequest): Promise<void> {
    const result = await runMock(request, this.follower);
    await this.attempt("mock_failed", () =>
      this.contact.answerMock(result).catch((error: unknown) => {
        const { mockId, executeAt } = result;
        const why = `It ran, but its result could not be delivered. ${messageOf(error)}`;
        return this.contact.answerMock({ mockId, executeAt, success: false, error: why });
      }),
    );
  }

  private async beat(): Promise<void> {
    const heartbeat = heartbeatOf(this.follower.status());
    await this.attempt("heartbeat_failed", () => this.contact.announce(heartbeat));
    this.reportNewProblems();
  }

  private async attempt(code: keyof typeof CHORES, chore: () => unknown): Promise<void> {
    try {
      await chore();
      this.warnings.delete(code);
    } catch (error) {
      // A temporary file's name would make each failure look like a new one.
      const message = `${CHORES[code]} ${messageOf(error).replace(/\.\w+\.tmp/g, "")}`;
      this.warnings.set(code, { ...problem(code, message), severity: "warning" });
    }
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
