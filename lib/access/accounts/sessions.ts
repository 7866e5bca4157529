import { database, inTransaction } from "@/lib/platform/db/database";
import type { HeaderReader } from "@/lib/platform/http/header-reader";
import type { Caller } from "./caller";
import { callerOfPerson, personOf } from "./person";
import { hashSecret, newSecret } from "./secrets";

export const SESSION_COOKIE = "floe-session";
export const SESSION_SECONDS = 30 * 24 * 60 * 60;

const COOKIE = new RegExp(`(?:^|;\\s*)${SESSION_COOKIE}=([\\w-]+)`);

export function sessionSecretOf(headers: HeaderReader): string | undefined {
  return COOKIE.exec(headers.get("cookie") ?? "")?.[1];
}

/** Returns the secret that stands for the person until it expires. */
export async function startSession(person: number, seconds = SESSION_SECONDS): Promise<string> {
  const { secret, hash } = newSecret();
  const now = Date.now();
  await inTransaction(async () => {
    await database()
      .deleteFrom("sessions")
      .where("person", "=", person)
      .where("expires_at", "<=", now)
      .execute();
    await database()
      .insertInto("sessions")
      .values({ hash, person, expires_at: now + seconds * 1000 })
      .execute();
    await database()
      .updateTable("people")
      .set({ last_sign_in_at: now })
      .where("id", "=", person)
      .execute();
  });
  return secret;
}

/** Read afresh for every request, so a removal or a new role holds at once on every server. */
export async function callerOfSession(secret: string): Promise<Caller | undefined> {
  const row = await database()
    .selectFrom("sessions")
    .innerJoin("people", "people.id", "sessions.person")
    .selectAll("people")
    .where("hash", "=", hashSecret(secret))
    .where("expires_at", ">", Date.now())
    .executeTakeFirst();
  return row && callerOfPerson(personOf(row));
}

export async function endSession(secret: string): Promise<void> {
  await database().deleteFrom("sessions").where("hash", "=", hashSecret(secret)).execute();
}

export async function endSessionsOf(person: number, keep = ""): Promise<void> {
  await database()
    .deleteFrom("sessions")
    .where("person", "=", person)
    .where("hash", "!=", hashSecret(keep))
    .execute();
}
