import type { Caller } from "./caller";
import { callerOfToken } from "./tokens";

/** Who sent a request, or undefined when it carries nothing valid. */
export async function authenticate(request: Request): Promise<Caller | undefined> {
  const bearer = /^Bearer\s+(\S+)$/i.exec(request.headers.get("authorization") ?? "")?.[1];
  return bearer === undefined ? undefined : callerOfToken(bearer);
}
