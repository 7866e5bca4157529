import {
  CompiledQuery,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type QueryResult,
} from "kysely";
import { setTimeout as sleep } from "node:timers/promises";
import { databaseSettings } from "./settings";
import { isBusy, SqliteFile } from "./sqlite-file";
import { unavailable } from "./unavailable";

const LONGEST_PAUSE_MS = 10;
const READS = /^\s*(select|pragma|explain|with\b(?![^]*\b(insert|update|delete)\b))/i;

/**
 * SQLite's own wait for a lock holds up the whole process, and libsql leaves a statement that met
 * a lock open, so that later writes are never committed. So a write first takes the lock with a
 * statement of its own, and waits between tries, while reads go on.
 */
export function sqliteDialect(file: string): Dialect {
  return {
    createDriver: () => driverOf(new SqliteFile(file)),
    createAdapter: () => new TransactionalAdapter(),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  };
}

/** SQLite can roll back a change of schema, so a crash never leaves half a migration. */
class TransactionalAdapter extends SqliteAdapter {
  override get supportsTransactionalDdl(): boolean {
    return true;
  }
}

function driverOf(file: SqliteFile): Driver {
  const [use, write] = [new Turns(), new Turns()];
  const say = (sql: string) => async (session: DatabaseConnection) =>
    void (await session.executeQuery(CompiledQuery.raw(sql)));
  return {
    init: async () => undefined,
    acquireConnection: async () => new Session(file, use, write),
    beginTransaction: say("begin"),
    commitTransaction: say("commit"),
    rollbackTransaction: say("rollback"),
    releaseConnection: async (session) => (session as Session).end("rollback"),
    destroy: async () => file.close(),
  };
}

/** First come, first served. */
class Turns {
  private last: Promise<void> = Promise.resolve();

  /** Gives the function that ends the turn. */
  take(): Promise<() => void> {
    const before = this.last;
    let end: () => void;
    this.last = new Promise((resolve) => (end = resolve));
    return before.then(() => end);
  }
}

/** One user of the process's one connection, which it has to itself during a transaction. */
class Session implements DatabaseConnection {
  private endTurn: (() => void) | undefined;

  constructor(
    private readonly file: SqliteFile,
    private readonly use: Turns,
    private readonly write: Turns,
  ) {}

  async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
    const run = (): QueryResult<Row> => this.file.run(sql, parameters);
    if (sql === "commit" || sql === "rollback") this.end(sql);
    else if (this.endTurn) return this.file.inTransaction(run);
    // A deferred transaction fails at once, without waiting, when another process wrote first.
    else if (/^begin\b/.test(sql)) await this.begin(sql === "begin" ? "begin immediate" : sql);
    else if (READS.test(sql)) return this.read(run);
    else return this.writeAlone(run);
    return { rows: [] };
  }

  streamQuery(): never {
    throw new Error("Floe reads SQLite page by page, never as a stream.");
  }

  end(how: "commit" | "rollback"): void {
    const { endTurn } = this;
    this.endTurn = undefined;
    try {
      if (endTurn) this.file.end(how);
    } finally {
      endTurn?.();
    }
  }

  private async read<T>(run: () => T): Promise<T> {
    const [result, endTurn] = await this.whenUnlocked(run, deadline());
    endTurn();
    return result;
  }

  private async writeAlone<T>(run: () => T): Promise<T> {
    await this.begin("begin immediate");
    try {
      const result = run();
      this.end("commit");
      return result;
    } finally {
      this.end("rollback");
    }
  }

  private async begin(sql: string): Promise<void> {
    // To shut others out is to ask whether there are any, so it does not wait for them.
    const until = sql === "begin exclusive" ? 0 : deadline();
    const endWait = await this.write.take();
    try {
      [, this.endTurn] = await this.whenUnlocked(() => this.file.exec(sql), until);
    } finally {
      endWait();
    }
  }

  /** Keeps the turn in which the step succeeded. */
  private async whenUnlocked<T>(step: () => T, until: number): Promise<[T, () => void]> {
    for (let pause = 1; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      const endTurn = await this.use.take();
      try {
        return [step(), endTurn];
      } catch (error) {
        endTurn();
        if (!isBusy(error)) throw error;
        if (performance.now() > until) throw unavailable(error);
      }
      await sleep(pause * Math.random());
    }
  }
}

const deadline = (): number => performance.now() + databaseSettings().timeoutMs;
