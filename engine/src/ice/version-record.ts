import { isObject, type JsonObject } from "../json";
import type { BookChange } from "../tree/model";
import { readDelta, writeDelta } from "./deltas";
import { RecordError } from "./records";

const FORMAT = 1;

export interface Author {
  id: string;
  name: string;
}

export type VersionKind = "publish" | "import" | "rollback" | "organise" | "recycle";

/** Who made a version, when and why. */
export interface VersionInfo {
  version: number;
  kind: VersionKind;
  createdAt: number;
  author: Author;
  /** Who edited the drafts that it published. */
  editors?: Author[];
  note: string;
  /** Every rule that the version changes, also through a shared node. */
  rules: { id: number; name: string }[];
  /** For a rollback, the version that it brings back. */
  restores?: number;
  /** The review that it came through. */
  review?: number;
}

/** The commit point of a version: it never changes, and every other file follows from it. */
export interface VersionRecord extends VersionInfo {
  change: BookChange;
  /** What turns this version back into the one before. */
  undo: BookChange;
  /** The rules whose drafts this version used up. */
  closedDrafts: number[];
  /** What Ice's running clients are sent as well, so that they build some nodes anew. */
  rebuilds?: BookChange;
}

export function writeVersionRecord(record: VersionRecord): JsonObject {
  const { change, undo, rebuilds, editors, ...info } = record;
  return {
    format: FORMAT,
    ...info,
    author: { ...info.author },
    ...(editors && { editors: editors.map((editor) => ({ ...editor })) }),
    change: writeDelta(change),
    undo: writeDelta(undo),
    ...(rebuilds && { rebuilds: writeDelta(rebuilds) }),
  };
}

export function readVersionRecord(stored: unknown): VersionRecord {
  if (!isObject(stored) || typeof stored.version !== "number") {
    throw new RecordError("This is not a version record.");
  }
  const { format, change, undo, rebuilds, ...info } = stored;
  if (format !== FORMAT) {
    throw new RecordError(`It has format ${String(format)}, which needs a newer Floe. Upgrade.`);
  }
  return {
    ...(info as unknown as Omit<VersionRecord, "change" | "undo">),
    change: readDelta(change),
    undo: readDelta(undo),
    ...(rebuilds !== undefined && { rebuilds: readDelta(rebuilds) }),
  };
}
