import { isObject } from "@engine/json";
import { PostgresDialect, type Dialect, type PostgresPool } from "kysely";
import { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import type Pg from "pg";
import { log } from "../log";
import { loadPackage } from "../unbundled";
import { databaseSettings } from "./settings";
import { unavailable } from "./unavailable";

const CONNECT_MS = 10_000;
const CLOSE_MS = 1000;
/** A change of schema, or the wait for another server's, takes as long as it takes. */
const UNTIMED = /^\s*(create|alter|drop|select pg_advisory)/i;
/** A lost connection, a shutdown, no room for a client, or a primary that has become a standby. */
const AWAY = /^(08...|57P0.|53300|25006)$/;

export function postgresDialect(connectionString: string): Dialect {
  return new PostgresDialect({
    pool: new WatchedPool(connectionString) as unknown as PostgresPool,
  });
}

interface Lease {
  query(sql: string, values?: readonly unknown[]): Promise<Pg.QueryResult>;
  release(discard?: boolean): void;
}

/** pg waits for ever on a connection that has gone silent, as in a failover. This pool does not. */
export class WatchedPool {
  private readonly pool: Pg.Pool;
  private readonly sockets = new Set<Socket>();
  private readonly idle = new Set<Pg.PoolClient>();
  private readonly timeoutMs = databaseSettings().timeoutMs;

  constructor(connectionString: string, max = 10) {
    const pg = loadPackage<typeof Pg>("pg");
    // Times and counts are bigints that fit a number, which is how SQLite returns them.
    const types = new pg.TypeOverrides();
    types.setTypeParser(pg.types.builtins.INT8, Number);
    this.pool = new pg.Pool({
      ...{ connectionString, types, max },
      connectionTimeoutMillis: Math.min(CONNECT_MS, this.timeoutMs),
      keepAlive: true,
      keepAliveInitialDelayMillis: CONNECT_MS,
      stream: () => this.newSocket(),
    });
    const warn = (error: Error): void => log().warn({ err: error }, "A database connection failed");
    this.pool.on("error", warn);
    this.pool.on("connect", (client) => client.on("error", warn));
    this.pool.on("release", (_, client) => this.idle.add(client));
    this.pool.on("acquire", (client) => this.idle.delete(client));
    this.pool.on("remove", (client) => this.idle.delete(client));
  }

  async connect(): Promise<Lease> {
    const client = await this.pool.connect().catch((error: unknown) => {
      throw unavailable(error);
    });
    return {
      query: (sql, values) => this.ask(client, sql, values),
      release: (discard) => client.release(discard),
    };
  }

  async query(sql: string, values?: readonly unknown[]): Promise<Pg.QueryResult> {
    const lease = await this.connect();
    const result = await lease.query(sql, values).catch((error: unknown) => {
      // The text may have begun a transaction.
      lease.release(true);
      throw error;
    });
    lease.release();
    return result;
  }

  async end(): Promise<void> {
    await Promise.race([this.pool.end(), sleep(CLOSE_MS, undefined, { ref: false })]);
    for (const socket of this.sockets) socket.destroySoon();
  }

  private async ask(
    client: Pg.PoolClient,
    sql: string,
    values?: readonly unknown[],
  ): Promise<Pg.QueryResult> {
    const silence = UNTIMED.test(sql)
      ? undefined
      : setTimeout(() => this.cutOff(client), this.timeoutMs);
    try {
      return await client.query(sql, values as unknown[] | undefined);
    } catch (error) {
      // Only what PostgreSQL itself has said has a severity.
      if (isObject(error) && error.severity && !AWAY.test(String(error.code))) throw error;
      socketOf(client).destroy();
      void (client as unknown as Pg.Client).end();
      throw unavailable(error);
    } finally {
      clearTimeout(silence);
    }
  }

  /** The idle connections lead the same way, and each would cost its next query the same wait. */
  private cutOff(client: Pg.PoolClient): void {
    const seconds = this.timeoutMs / 1000;
    socketOf(client).destroy(new Error(`PostgreSQL did not answer within ${seconds} seconds`));
    for (const other of this.idle) socketOf(other).destroy();
  }

  private newSocket(): Socket {
    const socket = new Socket();
    this.sockets.add(socket);
    return socket.once("close", () => this.sockets.delete(socket));
  }
}

function socketOf(client: Pg.PoolClient): Pg.Connection["stream"] {
  return (client as unknown as Pg.Client).connection.stream;
}
