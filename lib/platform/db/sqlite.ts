import { SqliteAdapter, SqliteDialect, type Dialect, type SqliteDatabase } from "kysely";
import { loadPackage } from "../unbundled";

type Connection = SqliteDatabase & { exec(sql: string): void };

export function sqliteDialect(file: string): Dialect {
  const connection = new (loadPackage<new (file: string) => Connection>("libsql"))(file);
  connection.exec("pragma busy_timeout = 15000");
  connection.exec("pragma journal_mode = wal; pragma synchronous = full; pragma foreign_keys = on");
  return new TransactionalSqlite({ database: guarded(connection) });
}

/** SQLite can roll back a change of schema, so a crash never leaves half a migration. */
class TransactionalSqlite extends SqliteDialect {
  override createAdapter(): SqliteAdapter {
    return new (class extends SqliteAdapter {
      override get supportsTransactionalDdl(): boolean {
        return true;
      }
    })();
  }
}

function guarded(connection: Connection): SqliteDatabase {
  return {
    close: () => connection.close(),
    prepare(sql) {
      // A deferred transaction fails at once, without waiting, when another process wrote first.
      const statement = connection.prepare(sql === "begin" ? "begin immediate" : sql);
      return {
        reader: statement.reader || /^\s*(select|with|pragma)\b|\breturning\b/i.test(sql),
        all: (values) => statement.all(values.map(bindable)),
        run: (values) => statement.run(values.map(bindable)),
        iterate: (values) => statement.iterate(values.map(bindable)),
      };
    },
  };
}

/** libsql aborts the whole process on a value that it cannot bind. */
function bindable(value: unknown): string | number | bigint | null {
  if (value == null) return null;
  if (typeof value === "boolean") return Number(value);
  if (typeof value === "string") return Buffer.from(value).toString();
  if (typeof value === "number" || typeof value === "bigint") return value;
  throw new TypeError(`A query was given a value of type ${typeof value}; pass text or a number.`);
}
