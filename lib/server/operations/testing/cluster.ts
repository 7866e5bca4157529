import { apiOf, type Api } from "@/lib/testing/api";
import { exportOf, group, rule, set } from "@/lib/testing/rules";
import { floe, startServer, type FloeServer } from "@/lib/testing/server";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Real servers and commands on one new data folder and one database. */
export function cluster(DATABASE_URL = "") {
  const data = mkdtempSync(join(tmpdir(), "floe-cluster-"));
  const env = { DATABASE_URL, FLOE_JOB_LEASE_SECONDS: "2" };
  const servers: FloeServer[] = [];
  const command = (...args: string[]) => floe([...args, "--data", data], env);
  const place = {
    data,
    env,
    store: join(data, "ice-data"),
    token: "",
    command,
    newToken: (role = "admin") => command("token", "create", "--role", role),
    async start() {
      const server = await startServer({ data, env });
      servers.push(server);
      return server;
    },
    apiOf: (server: FloeServer) => apiOf(server.url, place.token),
    async close() {
      await Promise.all(servers.map((server) => server.stop("SIGKILL")));
      rmSync(data, { recursive: true, force: true });
    },
  };
  return place;
}

/** Rule `id` sets `a` and `b` to one number from two nodes, so a mixture of versions shows. */
export const pairOf = (id: number, value: number) => [
  set(id * 3 + 1, { a: value }),
  set(id * 3 + 2, { b: value }),
];

export function pairsExport(ids: number[], value = 0) {
  return exportOf(
    ids.map((id) => rule(id, id * 3)),
    ids.flatMap((id) => [group(id * 3, "and", [id * 3 + 1, id * 3 + 2]), ...pairOf(id, value)]),
  );
}

/** A new app with such rules as version 1. Gives the path of its routes. */
export async function appOfPairs(api: Api, ids: number[]) {
  const { id } = await api.post("/api/apps", { name: "Pairs" });
  await api.post(`/api/apps/${id}/import?publish=true`, pairsExport(ids));
  return { id: id as number, path: `/api/apps/${id}` };
}

export async function editPair(api: Api, app: string, id: number, value: number) {
  const { revision } = await api.get(`${app}/rules/${id}`);
  await api.put(`${app}/rules/${id}/draft`, { revision, nodes: pairOf(id, value) });
}

/** Edits and publishes as the editor does, and gives the version. */
export async function publishPair(api: Api, app: string, id: number, value: number) {
  await editPair(api, app, id, value);
  return (await api.post(`${app}/rules/${id}/publish`, {})).version as number;
}

export const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);
