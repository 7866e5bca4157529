import type { BookChange, RuleBook } from "../tree/model";
import type { MockResult } from "./mock";
import type { Heartbeat, Registration } from "./presence";

export interface WholeVersion extends RuleBook {
  version: number;
  /** Files that could not be read, and whose records are therefore missing. */
  unreadable: readonly { file: string; reason: string }[];
}

/** The step after a version; undefined if there is none yet; "reload" if steps will not do. */
export type Next = { version: number; change: BookChange } | "reload" | undefined;

/** Where a client gets one app's versions. Any call but `pause` may reject. */
export interface Source {
  /** What the client starts with: the newest version, or the one that it is pinned to. */
  readFirst(): Promise<WholeVersion>;
  readWhole(): Promise<WholeVersion>;
  readNext(version: number): Promise<Next>;
  /** Settles when there may be a version after this one, or a mock run. */
  pause(version: number, signal: AbortSignal): Promise<void>;
  /** Told when the client runs a version, so that it can be kept for the next start. */
  keep?(version: number): Promise<void>;
}

/** How one client makes itself known, and is asked for mock runs. Any call may reject. */
export interface Contact {
  readonly registration: Registration;
  /** Registers the client if the other side does not know it, and says that it is alive. */
  announce(heartbeat: Heartbeat): Promise<void>;
  /** The waiting requests. Each is handed out once. */
  takeMocks(): Promise<{ mockId: string }[]>;
  answerMock(result: MockResult): Promise<void>;
  /** Undoes the registration. */
  withdraw(): Promise<void>;
}
