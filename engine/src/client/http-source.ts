import { readDelta } from "../ice/deltas";
import type { JsonObject } from "../json";
import { messageOf } from "../tree/fault";
import type { LocalCopy, Position } from "./local-copy";
import type { MockResult } from "./mock";
import type { Heartbeat, Registration } from "./presence";
import { sleep } from "./repeater";
import { Refused, type ServerLink } from "./server-link";
import type { Contact, Next, Source, WholeVersion } from "./source";

/** Below the idle limit of the usual proxies. */
const HOLD_MS = 25_000;
const SHORTEST_ROUND_MS = 500;
const BACK_OFF_MS = { first: 250, longest: 10_000 };

export interface WholeAnswer extends Position, Pick<WholeVersion, "unreadable"> {
  format: number;
  records: JsonObject;
}

/** What has happened since the version that a client named. */
export interface News {
  format: number;
  /** The server's newest version. */
  newest: number;
  next?: (Position & { delta: JsonObject }) | "reload";
  /** Whether mock runs are waiting. */
  mocks: boolean;
}

/** An app on a server, or on any of several that share a store. */
export class HttpSource implements Source, Contact {
  private position: Position = { version: 0, stamp: 0 };
  /** What the copy holds in memory, and what it last wrote. */
  private copied: Position | undefined;
  private kept: Position | undefined;
  /** What the server has just said, which spares asking it again. */
  private heard: { after: number; news: News } | undefined;
  private hasMocks = false;
  private isRegistered = false;
  private failures = 0;
  private lastRound = { at: -Infinity, version: -1 };

  constructor(
    private readonly link: ServerLink,
    readonly registration: Registration,
    private readonly copy: LocalCopy | undefined,
    private readonly pinned?: number,
  ) {}

  /** The copy on disk stands in for a server that is away, but not for one that says no. */
  async readFirst(): Promise<WholeVersion> {
    try {
      return await this.readWhole(this.pinned);
    } catch (error) {
      if (error instanceof Refused || !this.copy) throw error;
      const fail = (why: string): never => {
        throw new Error(`${messageOf(error)} ${why}`, { cause: error });
      };
      const saved = await this.copy.load().catch((reason: unknown) => {
        fail(`The copy of the rules in ${this.copy?.file} is of no use: ${messageOf(reason)}.`);
      });
      if (!saved) return fail("There is no copy of the rules on disk to start from.");
      this.position = this.copied = this.kept = { version: saved.version, stamp: saved.stamp };
      return { ...saved, unreadable: [] };
    }
  }

  async readWhole(wanted?: number): Promise<WholeVersion> {
    const path = wanted === undefined ? "rules" : `rules?version=${wanted}`;
    const { version, stamp, records, unreadable } = await this.read<WholeAnswer>(path);
    if (version !== (wanted ?? version))
      throw new Refused(`The server is too old to give version ${wanted}. Upgrade it.`);
    const book = readDelta(records);
    this.position = { version, stamp };
    if (wanted === this.pinned) {
      this.copy?.replace(book);
      this.copied = this.position;
    }
    return { ...book, version, unreadable };
  }

  async readNext(version: number): Promise<Next> {
    const { heard } = this;
    this.heard = undefined;
    if (version !== this.position.version) return "reload";
    const news = heard?.after === version ? heard.news : await this.read<News>(this.newsPath(0));
    this.hasMocks = news.mocks;
    if (typeof news.next !== "object") return news.next;
    const { delta, ...position } = news.next;
    const change = readDelta(delta);
    this.position = position;
    if (this.pinned === undefined) {
      this.copy?.apply(change);
      this.copied = position;
    }
    if (position.version >= news.newest) {
      this.heard = { after: position.version, news: { ...news, next: undefined } };
    }
    return { version: position.version, change };
  }

  async pause(version: number, signal: AbortSignal): Promise<void> {
    if (this.failures > 0) return sleep(backOff(this.failures), signal);
    // A proxy that will not hold a request must not make the client spin.
    const rest = this.lastRound.at + SHORTEST_ROUND_MS - performance.now();
    if (rest > 0 && version === this.lastRound.version) await sleep(rest, signal);
    this.lastRound = { at: performance.now(), version };
    const held = { ms: HOLD_MS, signal };
    // After a failure here the next read asks again, and reports what it meets.
    const news = await this.link
      .call<News>("GET", this.newsPath(HOLD_MS), { held })
      .catch(() => undefined);
    if (!news || signal.aborted) return;
    this.heard = { after: version, news };
    this.hasMocks = news.mocks;
  }

  async keep(version: number): Promise<void> {
    const { copied } = this;
    if (version !== copied?.version || copied === this.kept) return;
    await this.copy?.save(copied);
    this.kept = copied;
  }

  async announce(heartbeat: Heartbeat): Promise<void> {
    const registration = this.isRegistered ? undefined : this.registration;
    const answer = await this.post<{ known: boolean }>("heartbeat", { heartbeat, registration });
    this.isRegistered = answer.known;
    if (!answer.known && !registration) await this.announce(heartbeat);
  }

  async takeMocks(): Promise<{ mockId: string }[]> {
    if (!this.hasMocks) return [];
    this.hasMocks = false;
    return (await this.post<{ mocks: { mockId: string }[] }>("take-mocks")).mocks;
  }

  async answerMock(result: MockResult): Promise<void> {
    await this.post("mock-result", { result });
  }

  async withdraw(): Promise<void> {
    try {
      if (this.isRegistered && this.failures === 0) await this.post("withdraw");
    } finally {
      this.link.close();
    }
  }

  private newsPath(waitMs: number): string {
    const { version, stamp } = this.position;
    const { address } = this.registration;
    return `news?version=${version}&stamp=${stamp}&address=${address}&waitMs=${waitMs}`;
  }

  private async read<T>(path: string): Promise<T> {
    this.failures += 1;
    const answer = await this.link.call<T>("GET", path);
    this.failures = 0;
    return answer;
  }

  private post<T>(path: string, more?: object): Promise<T> {
    const { address, lane } = this.registration;
    return this.link.call<T>("POST", path, { body: { address, lane, ...more } });
  }
}

/** Doubles with each failure, and varies so that clients do not all return at once. */
export function backOff(failures: number): number {
  const ceiling = Math.min(BACK_OFF_MS.first * 2 ** (failures - 1), BACK_OFF_MS.longest);
  return ceiling * (0.5 + Math.random() / 2);
}
