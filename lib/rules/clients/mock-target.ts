import { Refusal } from "@/lib/platform/refusal";
import { hasLeaf, onlineClients, type KnownClient } from "./registry";

/** Which client to ask. With neither, any will do. */
export interface MockTarget {
  lane?: string;
  address?: string;
}

/** Ice's `all`, `lane:NAME` and `address:ADDRESS`. Anything else is an address. */
export function readTarget(text: string | undefined): MockTarget {
  if (!text || text === "all") return {};
  if (text.startsWith("lane:")) return { lane: text.slice("lane:".length) };
  return { address: text.replace(/^address:/, "") };
}

export function isTargeted(client: KnownClient, { lane, address }: MockTarget): boolean {
  if (address !== undefined) return client.address === address || client.key === address;
  return lane === undefined || client.lane === (lane || undefined);
}

/**
 * The online client that suits best: one outside the lanes, with the leaf classes, able to run
 * drafts, on the newest version. Paths are made from the client found, never from the target.
 */
export async function chooseClient(
  app: number,
  target: MockTarget,
  classes: readonly string[] = [],
): Promise<KnownClient> {
  const targeted = (await onlineClients(app)).filter((client) => isTargeted(client, target));
  if (targeted.length === 0) throw nobodyThere(app, target);
  const merits = (client: KnownClient): number[] => [
    Number(client.lane === undefined),
    Number(classes.every((name) => hasLeaf(client, name))),
    Number(client.sdk === "floe"),
    client.heartbeat.loadedVersion,
    client.heartbeat.lastHeartbeat,
  ];
  const [best] = targeted
    .filter(({ mocks }) => mocks)
    .map((client) => ({ client, merits: merits(client) }))
    .sort((a, b) => b.merits.map((merit, at) => merit - (a.merits[at] ?? 0)).find(Boolean) ?? 0);
  if (best) return best.client;
  const message = `${targeted[0]?.address} does not take mock runs: it has them switched off, or is a client of Ice 2. Choose another client.`;
  throw new Refusal(409, "mocks_refused", message);
}

function nobodyThere(app: number, { lane, address }: MockTarget): Refusal {
  if (address !== undefined) {
    const message = `The client ${address} is offline. Choose another, or start it again.`;
    return new Refusal(409, "client_offline", message);
  }
  const where = lane ? `in the lane "${lane}"` : `for app ${app}`;
  return new Refusal(409, "no_client", `No client is online ${where}. Start one, and try again.`);
}
