import type { BookChange, RuleBook } from "../tree/model";
import type { Heartbeat, Registration } from "./presence";

export interface WholeVersion extends RuleBook {
  version: number;
  /** Files that could not be read, and whose records are therefore missing. */
  unreadable: readonly { file: string; reason: string }[];
}

/** Where a client gets one app's versions, and makes itself known. Any call may reject. */
export interface Source {
  readWhole(): Promise<WholeVersion>;
  /** The step after a version; undefined if there is none yet; "reload" if steps will not do. */
  readNext(
    version: number,
  ): Promise<{ version: number; change: BookChange } | "reload" | undefined>;
  /** Registers the client if the other side does not know it, and says that it is alive. */
  announce(registration: Registration, heartbeat: Heartbeat): Promise<void>;
  /** Undoes the registration. */
  withdraw(registration: Registration): Promise<void>;
}
