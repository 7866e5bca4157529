import { PostgresDialect, type Dialect } from "kysely";
import type Pg from "pg";
import { log } from "../log";
import { loadPackage } from "../unbundled";

export function postgresDialect(connectionString: string): Dialect {
  const pg = loadPackage<typeof Pg>("pg");
  // Times and counts are bigints that fit a number, which is how SQLite returns them.
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({ connectionString, types, connectionTimeoutMillis: 10_000 });
  const warn = (error: Error): void => log().warn({ err: error }, "A database connection failed");
  pool.on("error", warn);
  pool.on("connect", (client) => client.on("error", warn));
  return new PostgresDialect({ pool });
}
