import { FIRST_ORGANISATION, type Caller } from "@/lib/access/accounts/caller";
import { callerOfPerson, findPerson, type Person } from "@/lib/access/accounts/person";
import { hashSecret } from "@/lib/access/accounts/secrets";
import { callerOfToken, TOKEN_PREFIX } from "@/lib/access/accounts/token-callers";
import { log } from "@/lib/platform/log";
import { perProcess } from "@/lib/platform/process-state";
import { Refusal } from "@/lib/platform/refusal";
import { httpRequest } from "@/lib/workflows/outside/http-request";
import { workflowSettings } from "@/lib/workflows/settings";
import { LRUCache } from "lru-cache";
import { personOfToken } from "./tokens";
import { userNamed } from "./users";

const unauthenticated = (text: string): Refusal => new Refusal(401, "unauthenticated", text);

/** These routes are open to every origin, so they never take the sign-in cookie. */
export async function authenticateAsWes({ headers }: Request): Promise<Caller> {
  const { header_name: name } = workflowSettings().authentication;
  const usual = headers.get("authorization");
  const header = headers.get(name) ?? (usual?.includes(TOKEN_PREFIX) ? usual : null);
  if (!header) throw unauthenticated(`auth need, set '${name}' header on request`);
  const caller = await callerOfHeader(header);
  if (!caller) throw unauthenticated("token not valid");
  return caller;
}

async function callerOfHeader(header: string): Promise<Caller | undefined> {
  const { type } = workflowSettings().authentication;
  const token = header.replace(/^Bearer\s+/i, "");
  if (token.startsWith(TOKEN_PREFIX)) return callerOfToken(token);
  const own = type === "api_based" ? undefined : await personOfToken(token);
  if (own === "expired") throw unauthenticated("token expired");
  const person = own ?? (type === "directly" ? undefined : await personOfService(header));
  return person && callerOfPerson(person);
}

const vouchedFor = perProcess(
  "wes-vouched-for",
  () => new LRUCache<string, string | number>({ max: 10_000, ttlResolution: 0 }),
);

/** The service is the operator's, so it speaks for the first organisation only. */
async function personOfService(token: string): Promise<Person | undefined> {
  const user = vouchedFor().get(hashSecret(token)) ?? (await askService(token));
  if (typeof user === "number")
    return Number.isSafeInteger(user) ? findPerson(FIRST_ORGANISATION, user) : undefined;
  const person = user ? (await userNamed(user))?.person : undefined;
  return person?.organisation === FIRST_ORGANISATION ? person : undefined;
}

async function askService(token: string): Promise<string | number | undefined> {
  const {
    url = "",
    method,
    api_header_name,
    api_timeout,
    api_cache_time: ttl,
  } = workflowSettings().authentication;
  const answer = await httpRequest(new URL(url), {
    method,
    headers: { [api_header_name]: token },
    timeoutMs: api_timeout,
  });
  if ("unanswered" in answer) log().warn(`The authentication service ${answer.unanswered}`);
  if ("unanswered" in answer || answer.status >= 300) return undefined;
  const user = userIn(answer.text ?? "");
  if (ttl > 0) vouchedFor().set(hashSecret(token), user, { ttl });
  return user;
}

/** A number is a user's id, and text a user's name. */
function userIn(body: string): string | number | undefined {
  try {
    const value: unknown = JSON.parse(body);
    return typeof value === "number" || typeof value === "string" ? value : undefined;
  } catch {
    return body.trim();
  }
}
