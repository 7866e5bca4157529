import type { Caller } from "@/lib/access/accounts/caller";
import { asRefusal, floeEnvelope } from "@/lib/platform/http/envelope";
import { log } from "@/lib/platform/log";
import { openedApps } from "@/lib/platform/store/open-app";
import { hasWritten, type Task } from "@/lib/platform/workers/in-worker";
import type { Parcel } from "@/lib/platform/workers/messages";
import { workPool } from "@/lib/platform/workers/work-pool";
import { whenServed } from "@/lib/rules/running/light-programs";
import { NodeCall, type Head } from "./node-call";
import { loadRoute, type DirectRoutes, type Match } from "./routes";

export interface Answer {
  status: number;
  headers: Record<string, string>;
  bytes: Uint8Array[];
}

/** A request that the server has admitted. */
interface Asked {
  key: string;
  path: Record<string, string>;
  caller: Caller;
  head: Head;
}

interface Answered extends Omit<Answer, "bytes"> {
  /** The versions that the work made. */
  versions: Map<number, number>;
}

export async function answerOf(response: Response): Promise<Answer> {
  const bytes = [new Uint8Array(await response.arrayBuffer())];
  return { status: response.status, headers: Object.fromEntries(response.headers), bytes };
}

/** What a request's progress is known by. Only its own caller can ask. */
export function workName({ kind, id }: Caller, requestId: unknown): string {
  return `${kind} ${id} ${String(requestId)}`;
}

/** The server's half. */
export async function routeOnWorker(
  { route, path }: Match,
  caller: Caller,
  { method, url, headers }: Head,
  bytes: Uint8Array[],
  signal: AbortSignal,
): Promise<Answer> {
  const value: Asked = { key: route.key, path, caller, head: { method, url, headers } };
  const [owner, name] = [caller.organisation, workName(caller, headers["x-request-id"])];
  const made = await workPool().run({ task: "route", value, bytes, signal, owner, name });
  const { versions, ...answer } = made.value as Answered;
  await catchUpWith(versions);
  return { ...answer, bytes: made.bytes ?? [] };
}

/** Whoever is told of a version must get it in their very next run. */
async function catchUpWith(versions: Map<number, number>): Promise<void> {
  for (const app of [...openedApps()]) {
    const version = versions.get(app.id);
    if (version === undefined) continue;
    if (version > app.version)
      await app.refresh().catch((err: unknown) => log().warn({ err }, "The store cannot be read"));
    await whenServed(app);
  }
}

/** The worker's half. */
export function routeTask(routes: DirectRoutes): Task {
  return async ({ value, bytes = [] }: Parcel<Asked>): Promise<Parcel<Answered>> => {
    const startedAt = performance.now();
    const { handler } = await loadRoute(routes, value.key);
    const body = Buffer.concat(bytes.splice(0));
    const call = new NodeCall(value.head, value.path, body);
    let response: Response;
    try {
      response = handler.respond(await handler.perform(call, value.caller, body), startedAt);
    } catch (error) {
      const { envelope = floeEnvelope } = handler.spec;
      response = envelope.failure(asRefusal(error, call.request), startedAt);
    }
    const { bytes: made, ...answer } = await answerOf(response);
    const changed = hasWritten()
      ? [...openedApps()].filter((app) => app.checkedAt > startedAt)
      : [];
    const versions = new Map(changed.map(({ id, version }) => [id, version]));
    return { value: { ...answer, versions }, bytes: made };
  };
}
