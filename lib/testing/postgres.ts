import { randomUUID } from "node:crypto";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { onFreePort } from "./free-port";
import EmbeddedPostgres from "./postgres-server/index.js";

export type TestPostgres = Awaited<ReturnType<typeof startPostgres>>;

/** A real PostgreSQL on loopback, whose files go when it stops. */
export function startPostgres() {
  return onFreePort(async (port) => {
    let output = "";
    const password = randomUUID();
    const server = new EmbeddedPostgres({
      databaseDir: join(tmpdir(), `floe-postgres-${randomUUID()}`),
      port,
      password,
      persistent: false,
      // PostgreSQL refuses to run as root.
      createPostgresUser: userInfo().uid === 0,
      autoRehydrateSymlinks: true,
      initdbFlags: ["--encoding=UTF8", "--locale=C", "--no-sync"],
      postgresFlags: [
        "listen_addresses=127.0.0.1",
        "unix_socket_directories=",
        "fsync=off",
      ].flatMap((setting) => ["-c", setting]),
      onLog: (line) => (output = (output + line).slice(-4000)),
    });
    await server.initialise();
    await server.start().catch(() => {
      throw new Error(`PostgreSQL did not start:\n${output}`);
    });
    let databases = 0;
    return {
      /** Makes an empty database, and gives its DATABASE_URL. */
      async newDatabase() {
        const name = `floe_${++databases}`;
        const client = server.getPgClient("postgres", "127.0.0.1");
        await client.connect();
        await client.query(`create database ${name}`).finally(() => client.end());
        return `postgres://postgres:${password}@127.0.0.1:${port}/${name}`;
      },
      stop: () => server.stop(),
    };
  });
}
