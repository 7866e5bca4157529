import type { Caller } from "@/lib/access/accounts/caller";
import { Refusal } from "@/lib/platform/refusal";
import { settings } from "@/lib/platform/settings";
import { CLIENT_LAYOUT, ClientFiles } from "@engine/client/client-files";
import { LANE_NAME, type Heartbeat, type Registration } from "@engine/client/presence";
import { join } from "node:path";
import { z } from "zod";
import { heartbeatRecord, readRegistration } from "./client-records";
import { clientFolder, namesIn } from "./registry";

// A client over HTTP has the same files as any other, so every server on the store can serve it.

export const clientAddress = z
  .string()
  .regex(/^\w[\w.-]{0,199}$/, "use letters, digits, dots and dashes");

export const remoteClient = z.object({
  address: clientAddress,
  lane: z.string().regex(LANE_NAME, "use letters, digits, dots and dashes").optional(),
});
type RemoteClient = z.infer<typeof remoteClient>;

export const heartbeatRequest = remoteClient.extend({
  heartbeat: heartbeatRecord,
  registration: z
    .object({
      leafNodes: z.array(z.unknown()),
      startTime: z.number(),
      floe: z.object({ format: z.number(), ownLeaves: z.number(), mocks: z.boolean() }),
    })
    .optional(),
});

export const mockResultRequest = remoteClient.extend({
  result: z.looseObject({ mockId: z.string().regex(/^[A-Za-z\d]{1,64}$/) }),
});

/** `known` is false when the client has to send its registration, as after it was swept. */
export async function takeHeartbeat(
  caller: Caller,
  app: number,
  { heartbeat, registration, ...client }: z.infer<typeof heartbeatRequest>,
): Promise<{ known: boolean }> {
  if (!isRegistered(caller, app, client) && !registration) return { known: false };
  if (registration) await refuseTwin(app, client);
  const floe = { ...registration?.floe, owner: caller.id };
  const files = filesOf(app, { ...registration, ...client, floe });
  // The server's clock decides, so that a client's own cannot make it look dead.
  const stamped = { ...heartbeat, lastHeartbeat: Date.now() } as Heartbeat;
  await (registration ? files.announce(stamped) : files.beat(stamped));
  return { known: true };
}

/** The files of a client that this caller registered. */
export function ownFiles(caller: Caller, app: number, client: RemoteClient): ClientFiles {
  if (isRegistered(caller, app, client)) return filesOf(app, client);
  const message = `${client.address} is not registered. Send a heartbeat first.`;
  throw new Refusal(409, "not_registered", message);
}

function isRegistered(caller: Caller, app: number, { address, lane }: RemoteClient): boolean {
  const record = readRegistration(registrationFile(app, address, lane));
  if (!record || record.owner === caller.id) return record !== undefined;
  throw addressTaken(address);
}

/** Mock runs go by address alone, so one address must not be used in two lanes. */
async function refuseTwin(app: number, { address, lane }: RemoteClient): Promise<void> {
  const lanes = [undefined, ...(await namesIn(join(clientFolder(app), "lane"), "folders"))];
  const isTwin = (other: string | undefined): boolean =>
    other !== lane && readRegistration(registrationFile(app, address, other)) !== undefined;
  if (lanes.some(isTwin)) throw addressTaken(address);
}

function addressTaken(address: string): Refusal {
  return new Refusal(403, "forbidden", `${address} is another client's address. Use your own.`);
}

function registrationFile(app: number, address: string, lane: string | undefined): string {
  return join(clientFolder(app, lane), CLIENT_LAYOUT.registration(address));
}

/** Only registering needs more of a registration than its address and lane. */
function filesOf(app: number, client: RemoteClient & { floe?: object }): ClientFiles {
  return new ClientFiles(settings().store, { ...client, app } as Registration);
}
