import { defineSettings, wholeNumber } from "@/lib/platform/settings";
import { unescape } from "node:querystring";
import { z } from "zod";

/** Another server that rules can be promoted to. Only whoever runs Floe can name one. */
export interface PublishTarget {
  name: string;
  /** Without a user name, a password or a closing slash. */
  url: string;
  /** A secret: it goes to the target, and nowhere else. */
  authorization?: string;
}

// No message here repeats a value, since any of them may hold a secret.
const pairs = z.string().transform((text, context) => {
  const entries = text.split(",").filter((entry) => entry.trim() !== "");
  const found = entries.map((entry) => /^\s*([^=\s][^=]*?)\s*=\s*(\S+)\s*$/.exec(entry));
  const map = new Map(found.map((match) => [match?.[1] ?? "", match?.[2] ?? ""]));
  if (map.has("") || map.size < found.length) {
    context.addIssue("write name=value for each, with commas between them and no name twice");
  }
  return map;
});

const addresses = pairs.refine(
  (map) => [...map.values()].every((url) => /^https?:\/\/[^?#]+$/i.test(url) && URL.canParse(url)),
  "give each target an http:// or https:// address, as in prod=https://rules.example.com",
);
const tokens = pairs.refine(
  (map) => [...map.values()].every((token) => /^[\x21-\x7e]+$/.test(token)),
  "a token holds only plain letters, digits and signs",
);

export const transferSettings = defineSettings(
  "transfer",
  z
    .object({
      FLOE_PUBLISH_TARGETS: addresses.optional(),
      ICE_PUBLISH_TARGETS: addresses.optional(),
      FLOE_PUBLISH_TOKENS: tokens.optional(),
      FLOE_PUBLISH_TIMEOUT_MS: wholeNumber(1, 3_600_000).default(30_000),
    })
    .transform((env, context) => {
      const urls = env.FLOE_PUBLISH_TARGETS ?? env.ICE_PUBLISH_TARGETS ?? new Map<string, string>();
      const secrets = env.FLOE_PUBLISH_TOKENS ?? new Map<string, string>();
      if ([...secrets.keys()].some((name) => !urls.has(name))) {
        const message = "each name must be one of FLOE_PUBLISH_TARGETS";
        context.addIssue({ code: "custom", path: ["FLOE_PUBLISH_TOKENS"], message });
      }
      return {
        targets: [...urls].map(([name, url]) => targetOf(name, url, secrets.get(name))),
        timeoutMs: env.FLOE_PUBLISH_TIMEOUT_MS,
      };
    }),
);

/** An Ice server has no sign-in, so it often stands behind a proxy that asks for a password. */
function targetOf(name: string, address: string, token?: string): PublishTarget {
  const { origin, pathname, username, password } = new URL(address);
  const basic = username && Buffer.from(unescape(`${username}:${password}`)).toString("base64");
  return {
    name,
    url: origin + pathname.replace(/\/+$/, ""),
    authorization: token ? `Bearer ${token}` : basic ? `Basic ${basic}` : undefined,
  };
}
