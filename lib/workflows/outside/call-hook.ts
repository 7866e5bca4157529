import type { Hook } from "@/lib/domain/workflows/definition";
import { hookAddress, isHostAllowed } from "@/lib/domain/workflows/hook-address";
import { isObject, type JsonObject } from "@engine/json";
import type { Failure } from "../processes/tasks";
import { workflowSettings } from "../settings";
import { replyBody, type Delivery } from "./delivery";
import { httpRequest } from "./http-request";
import { hookSecret, signedWith } from "./signature";

/** Servers commonly refuse a longer first line; the body has everything anyway. */
const MAX_QUERY = 6000;

/** A definition must not choose which site a server shows, nor how the body is framed. */
const NOT_SETTABLE = new Set([
  "host",
  "content-length",
  "transfer-encoding",
  "connection",
  "upgrade",
  "expect",
]);

/** One attempt. A failure names the host alone, since the rest of an address may be a secret. */
export async function callHook(
  hook: Hook,
  { app, id, message, wantsReply, isPlain, stopping }: Delivery,
): Promise<{ host: string; text: string } | Failure> {
  const { allowedHosts, timeoutMs } = workflowSettings();
  const address = hookAddress(hook);
  if (!address)
    return {
      error: "The hook has no http or https address. Give it one, in the definition or its alias.",
    };
  const { host } = address;
  if (!isHostAllowed(address, allowedHosts))
    return {
      error: `Calling ${host} is not allowed. Ask whoever runs Floe to add it to FLOE_HOOK_ALLOW.`,
    };
  const method = hook.method ?? (wantsReply ? "post" : "get");
  const isInQuery = isPlain && (method === "get" || method === "delete");
  if (isInQuery) addPlainQuery(address, message);
  else if (method === "get") addQuery(address, message);
  const body = isInQuery ? undefined : JSON.stringify(message);
  const given = Object.entries(hook.headers ?? {}).map(
    ([name, value]) => [name.toLowerCase(), value] as const,
  );
  const headers = {
    "user-agent": "Floe",
    "content-type": "application/json",
    ...Object.fromEntries(given.filter(([name]) => !NOT_SETTABLE.has(name))),
    "idempotency-key": id,
    ...signedWith(await hookSecret(app), id, body ?? ""),
  };
  const answer = await httpRequest(address, { method, headers, body, timeoutMs, stopping });
  if ("unanswered" in answer)
    return { error: `The hook at ${host} ${answer.unanswered}.`, passing: true };
  const { status, text } = answer;
  if (status >= 300 && status < 400)
    return {
      error: `The hook at ${host} answered ${status}, and Floe follows no redirect. Use the final address.`,
    };
  if (status >= 400) return refusalOf(host, status, text);
  if (text === undefined && wantsReply)
    return { error: `The hook at ${host} answered with more than 1 MB. Have it send less.` };
  return { host, text: text ?? "" };
}

function refusalOf(host: string, status: number, text = ""): Failure {
  const body = replyBody(text);
  const said = isObject(body) && body.response_message;
  const passing = status >= 500 || status === 408 || status === 429;
  const error = `The hook at ${host} answered ${status}`;
  return said && typeof said === "string"
    ? { error: `${error}: ${said}`, wes: said, passing }
    : { error: `${error}.`, passing };
}

/** Lists are written as WES writes them: `name[]=JSON` for each member. */
function addQuery(address: URL, message: JsonObject): void {
  const pairs = Object.entries(message).flatMap(([name, value]) =>
    (Array.isArray(value) ? value : [value]).map((each) => [
      Array.isArray(value) ? `${name}[]` : name,
      typeof each === "string" ? each : JSON.stringify(each),
    ]),
  );
  const whole = new URLSearchParams(pairs).toString();
  const short = new URLSearchParams(
    pairs.filter(([name]) => !name?.endsWith("[]") && name !== "message"),
  ).toString();
  address.search = [address.search.slice(1), whole.length <= MAX_QUERY ? whole : short]
    .filter(Boolean)
    .join("&");
}

function addPlainQuery(address: URL, message: JsonObject): void {
  for (const [name, value] of Object.entries(message))
    for (const each of [value].flat())
      address.searchParams.append(name, typeof each === "string" ? each : JSON.stringify(each));
}
