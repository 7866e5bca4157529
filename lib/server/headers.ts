import { accountSettings } from "@/lib/access/accounts/settings";
import { randomBytes } from "node:crypto";
import type { IncomingMessage } from "node:http";
import type { Area } from "./areas";

const NOTHING_ALLOWED = "default-src 'none'; frame-ancestors 'none'";

function pagePolicy(nonce: string): string {
  return [
    "default-src 'self'",
    // The editor checks rules with the engine, which compiles them into functions.
    `script-src 'self' 'nonce-${nonce}' 'unsafe-eval'`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "worker-src 'self' blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}

export function securityHeaders(request: IncomingMessage, area: Area): Record<string, string> {
  const headers: Record<string, string> = { "x-content-type-options": "nosniff" };
  if (accountSettings().url?.startsWith("https:"))
    headers["strict-transport-security"] = "max-age=31536000";
  if (area === "asset" || area === "run") return headers;
  const policy = area === "page" ? pagePolicy(randomBytes(16).toString("base64")) : NOTHING_ALLOWED;
  // Next reads the nonce for its own scripts from the request.
  request.headers["content-security-policy"] = policy;
  return {
    ...headers,
    "content-security-policy": policy,
    "x-frame-options": "DENY",
    "referrer-policy": "same-origin",
    "cross-origin-opener-policy": "same-origin",
    "permissions-policy": "camera=(), microphone=(), geolocation=()",
  };
}
