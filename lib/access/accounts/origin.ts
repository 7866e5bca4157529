import type { HeaderReader } from "@/lib/platform/http/header-reader";
import { Refusal } from "@/lib/platform/refusal";
import { settings } from "@/lib/platform/settings";
import { accountSettings } from "./settings";

const LOOPBACK = /^(localhost|(::ffff:)?127(\.\d{1,3}){3}|::1|\[::1\])(:\d+)?$/i;
const PROXY_HEADERS = ["forwarded", "via", "x-real-ip"];

function listIn(headers: HeaderReader, name: string): string[] {
  return (
    headers
      .get(name)
      ?.split(",")
      .map((part) => part.trim()) ?? []
  );
}

function hostOf(origin: string): string {
  return URL.canParse(origin) ? new URL(origin).host : origin;
}

function isSameOrigin(headers: HeaderReader): boolean {
  // The browser's own verdict holds even behind a proxy that rewrites Host.
  const site = headers.get("sec-fetch-site");
  if (site) return site === "same-origin" || site === "none";
  const origin = headers.get("origin");
  if (origin === null || origin === accountSettings().url) return true;
  return [headers.get("host"), ...listIn(headers, "x-forwarded-host")].includes(hostOf(origin));
}

/** A browser sends cookies whichever page asks it to, so the page must be one of Floe's. */
export function refuseOtherOrigins(headers: HeaderReader): void {
  if (isSameOrigin(headers)) return;
  const message =
    "This request came from another site, so it was refused. Use an API token; or, if Floe is behind a proxy, set FLOE_URL to its public address.";
  throw new Refusal(403, "other_origin", message);
}

/**
 * Whether a request surely comes from this machine: the server listens only on loopback, nothing
 * hints at a proxy, and the names it uses are loopback too, which a rebound DNS name is not.
 */
export function isFromThisMachine(headers: Headers): boolean {
  const optional = [accountSettings().url, headers.get("origin")].flatMap((origin) =>
    origin ? [hostOf(origin)] : [],
  );
  const names = [
    settings().host,
    headers.get("host") ?? "",
    ...listIn(headers, "x-forwarded-host"),
    ...listIn(headers, "x-forwarded-for"),
    ...optional,
  ];
  return (
    names.every((name) => LOOPBACK.test(name)) && !PROXY_HEADERS.some((name) => headers.has(name))
  );
}

/** Anyone can send X-Forwarded-For, so it counts only when Floe was told that it has a proxy. */
export function clientAddress(headers: Headers): string {
  const forwarded = accountSettings().url && listIn(headers, "x-forwarded-for").at(-1);
  return forwarded || (headers.get("x-floe-peer") ?? "unknown");
}
