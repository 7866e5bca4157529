import { checkPassword } from "@/lib/access/accounts/passwords";
import { personOf, type Person } from "@/lib/access/accounts/person";
import { hashSecret } from "@/lib/access/accounts/secrets";
import { database, inTransaction } from "@/lib/platform/db/database";
import { workflowSettings } from "@/lib/workflows/settings";
import { randomInt } from "node:crypto";
import { userNamed } from "./users";
import { wesRefusal } from "./wording";

const PREFIX = "0x_wfsrv";
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

/** So long, an expired token is still told apart from one that never was. */
const REMEMBERED_MS = 30 * 24 * 60 * 60_000;

export interface IssuedToken {
  access_token: string;
  /** Nothing accepts it, as in WES. */
  refresh_token: string;
  expired_time: number;
  lifetime: number;
}

function newToken(): string {
  return PREFIX + Array.from({ length: 20 }, () => LETTERS[randomInt(LETTERS.length)]).join("");
}

/** The user name may also be the address that someone signs in to Floe with. */
export async function issueToken(
  username: string,
  secretKey: string,
  headers: Headers,
): Promise<IssuedToken> {
  const { type, lifetime: seconds } = workflowSettings().authentication;
  if (type === "api_based") throw wesRefusal(401, "tokens come from the authentication service");
  const login = (await userNamed(username))?.person.email ?? username;
  const person = await checkPassword(login, secretKey, headers);
  if (!person) throw wesRefusal(401, "username or secret key not valid");
  const [token, now, lifetime] = [newToken(), Date.now(), Math.round(seconds * 1000)];
  await inTransaction(async () => {
    const { password_hash } = await database()
      .selectFrom("people")
      .select("password_hash")
      .where("id", "=", person.id)
      .executeTakeFirstOrThrow();
    await database()
      .deleteFrom("wes_tokens")
      .where("person", "=", person.id)
      .where("expires_at", "<", now - REMEMBERED_MS)
      .execute();
    await database()
      .insertInto("wes_tokens")
      .values({
        hash: hashSecret(token),
        person: person.id,
        password: hashSecret(password_hash ?? ""),
        expires_at: now + lifetime,
      })
      .execute();
  });
  return { access_token: token, refresh_token: newToken(), expired_time: now + lifetime, lifetime };
}

export async function personOfToken(token: string): Promise<Person | "expired" | undefined> {
  const row = await database()
    .selectFrom("wes_tokens")
    .innerJoin("people", "people.id", "wes_tokens.person")
    .selectAll("people")
    .select(["wes_tokens.password", "wes_tokens.expires_at"])
    .where("hash", "=", hashSecret(token))
    .executeTakeFirst();
  if (!row || row.password !== hashSecret(row.password_hash ?? "")) return undefined;
  return row.expires_at > Date.now() ? personOf(row) : "expired";
}
