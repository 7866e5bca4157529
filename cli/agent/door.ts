import { Refusal } from "@/lib/platform/refusal";
import { timingSafeEqual } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";

const LOOPBACK = /^(localhost|127(\.\d+){3}|::1|\[::1\])(:\d+)?$/i;

/** Refuses a request that may not run rules. */
export type Door = (headers: IncomingHttpHeaders) => void;

/** With no token of its own, the agent is for this machine's programs. */
export function doorOf(host: string, token: string | undefined): Door {
  if (token) return askingFor(Buffer.from(`Bearer ${token}`));
  if (LOOPBACK.test(host)) return keepPagesOut;
  const remedy = "Set FLOE_AGENT_TOKEN to a secret that callers send, or leave out --host.";
  throw new Error(`On ${host}, anyone on the network could run the rules. ${remedy}`);
}

function askingFor(expected: Buffer): Door {
  return ({ authorization = "" }) => {
    const given = Buffer.from(authorization);
    if (given.length === expected.length && timingSafeEqual(given, expected)) return;
    const message = 'Send the agent\'s FLOE_AGENT_TOKEN, as "Authorization: Bearer TOKEN".';
    throw new Refusal(401, "unauthenticated", message);
  };
}

/** Any page that is open in a browser can reach loopback, under its own origin or name. */
function keepPagesOut({ origin, host = "localhost" }: IncomingHttpHeaders): void {
  if (origin === undefined && LOOPBACK.test(host)) return;
  const message =
    "Without FLOE_AGENT_TOKEN, the agent answers no web page, and only as localhost or 127.0.0.1.";
  throw new Refusal(403, "forbidden", message);
}
