import { readExport, writeExport } from "@engine/ice/exports";
import { RecordError } from "@engine/ice/records";
import { isObject, type JsonObject } from "@engine/json";
import type { RuleBook } from "@engine/tree/model";

/** A named copy of one rule, or of a whole app. Ice calls it a push. */
export interface Backup {
  id: number;
  name: string;
  /** Absent for a whole app. */
  rule?: number;
  /** The version that it is a copy of; absent when Ice made it. */
  version?: number;
  author: string;
  createdAt: number;
  /** An export, as text. */
  content: string;
}

export function readBackup(record: unknown): Backup {
  if (!isObject(record) || typeof record.id !== "number" || typeof record.pushData !== "string") {
    throw new RecordError('A backup must have an "id" and its rules under "pushData".');
  }
  const own = isObject(record.floe) ? record.floe : {};
  return {
    id: record.id,
    name: String(record.reason ?? ""),
    rule: typeof record.iceId === "number" ? record.iceId : undefined,
    version: typeof own.version === "number" ? own.version : undefined,
    author: String(record.operator ?? ""),
    createdAt: Number(record.createAt ?? 0),
    content: record.pushData,
  };
}

export function writeBackup(
  { id, name, rule, version, author, createdAt, content }: Backup,
  app: number,
): JsonObject {
  return {
    id,
    app,
    ...(rule !== undefined && { iceId: rule }),
    ...(name && { reason: name }),
    operator: author,
    createAt: createdAt,
    pushData: content,
    ...(version !== undefined && { floe: { version } }),
  };
}

export function backupContent(book: RuleBook, app: number): string {
  return JSON.stringify(writeExport(book, app));
}

/** Throws rather than give a part of what was saved. */
export function bookInBackup({ content }: Backup): RuleBook {
  const { rules, nodes, problems } = readExport(content);
  if (problems[0]) throw new RecordError(problems[0].message);
  return { rules, nodes };
}
