import type { HeaderReader } from "@/lib/platform/http/header-reader";
import { whenDone, type Soon } from "@engine/soon";
import type { Caller } from "./caller";
import { refuseOtherOrigins } from "./origin";
import { callerOfSession, sessionSecretOf } from "./sessions";
import { callerOfToken } from "./token-callers";

/** Who sent a request, or undefined when it carries nothing valid. */
export function authenticate(
  { headers }: { headers: HeaderReader },
  onlyRuns = false,
): Soon<Caller | undefined> {
  const bearer = /^Bearer\s+(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1];
  // A proxy that signs people in may add a bearer token of its own, so the cookie still counts.
  return whenDone(callerOfToken(bearer ?? "", onlyRuns), (token) => token ?? signedIn(headers));
}

async function signedIn(headers: HeaderReader): Promise<Caller | undefined> {
  const secret = sessionSecretOf(headers);
  if (!secret) return undefined;
  refuseOtherOrigins(headers);
  return callerOfSession(secret);
}
