import type { HeaderReader } from "@/lib/platform/http/header-reader";
import type { Caller } from "./caller";
import { refuseOtherOrigins } from "./origin";
import { callerOfSession, sessionSecretOf } from "./sessions";
import { callerOfToken } from "./token-callers";

/** Who sent a request, or undefined when it carries nothing valid. */
export async function authenticate(request: {
  headers: HeaderReader;
}): Promise<Caller | undefined> {
  const bearer = /^Bearer\s+(\S+)$/i.exec(request.headers.get("authorization") ?? "")?.[1];
  const token = bearer && (await callerOfToken(bearer));
  if (token) return token;
  // A proxy that signs people in may add a bearer token of its own, so the cookie still counts.
  const secret = sessionSecretOf(request.headers);
  if (!secret) return undefined;
  refuseOtherOrigins(request.headers);
  return callerOfSession(secret);
}
