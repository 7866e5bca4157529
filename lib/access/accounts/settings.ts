import { defineSettings } from "@/lib/platform/settings";
import { z } from "zod";
import { FIRST_ORGANISATION, PERSON_ROLES } from "./caller";

const address = z.url({
  protocol: /^https?$/,
  error: "use a whole address, such as https://rules.example.com",
});

export const accountSettings = defineSettings(
  "accounts",
  z
    .object({
      FLOE_URL: address
        .refine((url) => !URL.canParse(url) || new URL(url).pathname === "/", {
          error: "Floe cannot be served under a path. Give it a host or a port of its own",
        })
        .optional(),
      FLOE_SIGN_UP: z.stringbool().default(false),
      FLOE_OIDC_ISSUER: address.optional(),
      FLOE_OIDC_CLIENT_ID: z.string().optional(),
      FLOE_OIDC_CLIENT_SECRET: z.string().optional(),
      FLOE_OIDC_NAME: z.string().default("single sign-on"),
      FLOE_OIDC_ROLE: z.enum(PERSON_ROLES).optional(),
      FLOE_OIDC_TRUST_EMAIL: z.stringbool().default(false),
    })
    .refine((env) => !env.FLOE_OIDC_ISSUER === !env.FLOE_OIDC_CLIENT_ID, {
      path: ["FLOE_OIDC_ISSUER"],
      error: "set it together with FLOE_OIDC_CLIENT_ID, or set neither",
    })
    .transform((env) => ({
      /** Where people reach Floe, when that is through a proxy. */
      url: env.FLOE_URL && new URL(env.FLOE_URL).origin,
      signUp: env.FLOE_SIGN_UP,
      sso: env.FLOE_OIDC_ISSUER
        ? {
            issuer: env.FLOE_OIDC_ISSUER.replace(/\/$/, ""),
            clientId: env.FLOE_OIDC_CLIENT_ID,
            clientSecret: env.FLOE_OIDC_CLIENT_SECRET,
            name: env.FLOE_OIDC_NAME,
            role: env.FLOE_OIDC_ROLE,
            trustEmail: env.FLOE_OIDC_TRUST_EMAIL,
          }
        : undefined,
    })),
);

/** The name of an organisation's single sign-on provider. Only the first can have one. */
export function ssoProviderOf(organisation: string): string | undefined {
  return organisation === FIRST_ORGANISATION ? accountSettings().sso?.name : undefined;
}
