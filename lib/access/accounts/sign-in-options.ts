import { database } from "@/lib/platform/db/database";
import { log } from "@/lib/platform/log";
import { Refusal } from "@/lib/platform/refusal";
import type { AuthOptions } from "next-auth";
import { decode, encode } from "next-auth/jwt";
import credentials from "next-auth/providers/credentials";
import type { OAuthConfig } from "next-auth/providers/oauth";
import { lacksManager } from "../people/managers";
import { checkPassword } from "./passwords";
import { newSecret } from "./secrets";
import {
  callerOfSession,
  endSession,
  SESSION_COOKIE,
  SESSION_SECONDS,
  startSession,
} from "./sessions";
import { accountSettings } from "./settings";
import { personOfClaims, type Claims } from "./single-sign-on";

/**
 * next-auth runs the exchanges, but its cookie holds only the secret of a session in the database,
 * which, unlike a signed token, can be ended.
 */
export async function signInOptions(headers: Headers): Promise<AuthOptions> {
  const secure =
    accountSettings().url?.startsWith("https:") ?? headers.get("x-forwarded-proto") === "https";
  return {
    secret: await signingKey(),
    providers: [passwordProvider(headers), ...ssoProviders()],
    pages: { signIn: "/sign-in", error: "/sign-in" },
    session: { strategy: "jwt", maxAge: SESSION_SECONDS },
    cookies: {
      sessionToken: {
        name: SESSION_COOKIE,
        options: { httpOnly: true, sameSite: "lax", path: "/", secure },
      },
    },
    // A salt marks the short-lived cookies of single sign-on, which stay as next-auth makes them.
    jwt: {
      encode: (params) => (params.salt ? encode(params) : String(params.token?.session)),
      decode: (params) => (params.salt ? decode(params) : readSession(params.token ?? "")),
    },
    callbacks: {
      async signIn({ user, account, profile }) {
        if (account?.type !== "oauth") return true;
        const person = await personOfClaims(profile as Claims);
        if (typeof person === "string") return `/sign-in?error=${person}`;
        user.id = String(person.id);
        return true;
      },
      jwt: async ({ token, user }) =>
        user ? { session: await startSession(Number(user.id)) } : token,
    },
    events: { signOut: ({ token }) => endSession(String(token?.session)) },
    logger: {
      error: (code, cause) =>
        log().warn(
          { code, reason: (cause instanceof Error ? cause : cause.error)?.message },
          "A sign-in failed",
        ),
      warn: (code) => log().debug({ code }, "A warning from next-auth"),
    },
  };
}

async function readSession(session: string): Promise<{ name: string; session: string } | null> {
  const caller = await callerOfSession(session);
  return caller ? { name: caller.name, session } : null;
}

async function signingKey(): Promise<string> {
  const read = database().selectFrom("signing_keys").select("value").where("name", "=", "sign-in");
  const known = await read.executeTakeFirst();
  if (known) return known.value;
  await database()
    .insertInto("signing_keys")
    .values({ name: "sign-in", value: newSecret().secret })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  return (await read.executeTakeFirstOrThrow()).value;
}

function passwordProvider(headers: Headers): ReturnType<typeof credentials> {
  return credentials({
    credentials: { email: {}, password: {} },
    async authorize(given) {
      try {
        const person = await checkPassword(String(given?.email), String(given?.password), headers);
        return person ? { id: String(person.id) } : null;
      } catch (error) {
        // The message travels to the browser, so it is only ever a code.
        if (error instanceof Refusal) throw new Error(error.code);
        log().error({ err: error }, "A password could not be checked");
        throw new Error("internal");
      }
    },
  });
}

function ssoProviders(): OAuthConfig<Claims>[] {
  const { sso } = accountSettings();
  if (!sso) return [];
  const { name, issuer, clientId, clientSecret } = sso;
  return [
    {
      id: "sso",
      type: "oauth",
      name,
      clientId,
      clientSecret,
      client: clientSecret ? {} : { token_endpoint_auth_method: "none" },
      wellKnown: `${issuer}/.well-known/openid-configuration`,
      authorization: { params: { scope: "openid email profile" } },
      idToken: true,
      checks: ["pkce", "state", "nonce"],
      userinfo: {
        // Some providers leave the address, whether it is verified, or the manager out of the ID token.
        async request({ tokens, client }) {
          const signed = tokens as Exclude<Parameters<typeof client.userinfo>[0], string>;
          const claims = signed.claims();
          if (!claims.email) return client.userinfo(signed);
          const isVouchedFor = claims.email_verified !== undefined;
          if (isVouchedFor && !lacksManager(claims)) return claims;
          const more = await client.userinfo(signed).catch(() => undefined);
          if (isVouchedFor) return { ...more, ...claims };
          // Its word counts only for the address that it names itself.
          return more?.email ? { ...claims, ...more } : claims;
        },
      },
      profile: (claims) => ({ id: claims.sub }),
    },
  ];
}
