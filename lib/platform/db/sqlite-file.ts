import type { QueryResult, SqliteDatabase } from "kysely";
import { chmodSync, statSync, writeFileSync } from "node:fs";
import { loadPackage } from "../unbundled";

type Connection = SqliteDatabase & { exec(sql: string): void; readonly inTransaction: boolean };

const OWNER_ONLY = 0o600;
const GIVES_ROWS = /^\s*(select|with|pragma)\b|\breturning\b/i;

export function isBusy(error: unknown): boolean {
  const { code, message } = error as NodeJS.ErrnoException;
  return code?.startsWith("SQLITE_BUSY") || message === "database is locked";
}

/** A connection of libsql's, which never waits for a lock. It opens at its first use. */
export class SqliteFile {
  private opened: Connection | undefined;
  private isClosed = false;

  constructor(private readonly path: string) {}

  exec(sql: string): void {
    this.connection().exec(sql);
  }

  run<Row>(sql: string, parameters: readonly unknown[]): QueryResult<Row> {
    const values = parameters.map(bindable);
    try {
      const statement = this.connection().prepare(sql);
      if (statement.reader || GIVES_ROWS.test(sql)) return { rows: statement.all(values) as Row[] };
      const { changes, lastInsertRowid } = statement.run(values);
      return { rows: [], numAffectedRows: BigInt(changes), insertId: BigInt(lastInsertRowid) };
    } catch (error) {
      // The statement stays open, and libsql has no way to end it.
      if (isBusy(error) && !this.opened?.inTransaction) this.disconnect();
      throw error;
    }
  }

  /** SQLite ends a transaction by itself when the disk is full. What follows must not go on alone. */
  inTransaction<T>(step: () => T): T {
    if (this.opened?.inTransaction) return step();
    throw new Error("SQLite has rolled this transaction back, after an earlier error.");
  }

  end(how: "commit" | "rollback"): void {
    try {
      if (how === "commit") this.inTransaction(() => this.exec(how));
    } finally {
      if (this.opened?.inTransaction) this.exec("rollback");
    }
  }

  close(): void {
    this.isClosed = true;
    this.disconnect();
  }

  private disconnect(): void {
    this.opened?.close();
    this.opened = undefined;
  }

  private connection(): Connection {
    if (this.opened) return this.opened;
    if (this.isClosed) throw new Error("The database is closed.");
    if (this.path !== ":memory:") keepPrivate(this.path);
    const connection = new (loadPackage<new (file: string) => Connection>("libsql"))(this.path);
    try {
      connection.exec("pragma busy_timeout = 0; pragma journal_mode = wal");
      connection.exec("pragma synchronous = full; pragma foreign_keys = on");
    } catch (error) {
      connection.close();
      throw error;
    }
    return (this.opened = connection);
  }
}

/** It holds password hashes and keys. SQLite gives new side files the mode of the main one. */
function keepPrivate(path: string): void {
  try {
    writeFileSync(path, "", { flag: "wx", mode: OWNER_ONLY });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  }
  for (const file of [path, `${path}-wal`, `${path}-shm`]) {
    const stats = statSync(file, { throwIfNoEntry: false });
    const isOurs = stats !== undefined && stats.uid === process.getuid?.();
    if (isOurs && stats.mode & 0o077) chmodSync(file, OWNER_ONLY);
  }
}

/** libsql aborts the whole process on a value that it cannot bind. */
function bindable(value: unknown): string | number | bigint | null {
  if (value == null) return null;
  if (typeof value === "boolean") return Number(value);
  if (typeof value === "string") return Buffer.from(value).toString();
  if (typeof value === "number" || typeof value === "bigint") return value;
  throw new TypeError(`A query was given a value of type ${typeof value}; pass text or a number.`);
}
