import { database, inTransaction } from "@/lib/platform/db/database";
import { Refusal } from "@/lib/platform/refusal";
import { randomBytes } from "node:crypto";
import { recordAudit } from "../audit/record";
import { requireOrganisationAdmin, systemCaller, type Caller } from "./caller";
import { mailedLink, spentLink, type OneTimeLink } from "./one-time-link";
import { hashPassword } from "./password-hash";
import { storePassword } from "./passwords";
import { describePerson } from "./people";
import { callerOfPerson, getPerson, personOf, rowWithEmail, type Person } from "./person";
import { hashSecret, newSecret } from "./secrets";

const LIFETIME_MS = 24 * 60 * 60 * 1000;

export async function storeResetLink(
  by: Caller,
  person: Person,
  lifetimeMs: number,
): Promise<OneTimeLink> {
  const { secret, hash } = newSecret();
  const expiresAt = Date.now() + lifetimeMs;
  await database()
    .insertInto("password_resets")
    .values({ hash, person: person.id, created_by: by.id, expires_at: expiresAt })
    .execute();
  return { path: `/reset-password?key=${secret}`, expiresAt };
}

/** Replaces any earlier link. The old password works until the link is used. */
export async function createPasswordReset(by: Caller, id: number): Promise<OneTimeLink> {
  requireOrganisationAdmin(by);
  return inTransaction(async () => {
    const person = await getPerson(by.organisation, id);
    await database().deleteFrom("password_resets").where("person", "=", id).execute();
    const link = await storeResetLink(by, person, LIFETIME_MS);
    await recordAudit(by, {
      action: "person.reset",
      summary: `Made a password reset link for ${describePerson(person)}`,
      details: { person: id },
    });
    return mailedLink(by.organisation, person.email, link, {
      subject: "Choose a new password for Floe",
      lines: [
        `${by.name} made this link for you to choose a new password. It works once, within 24 hours.`,
      ],
    });
  });
}

export async function personToReset(key: string): Promise<Person | undefined> {
  const row = await database()
    .selectFrom("password_resets")
    .innerJoin("people", "people.id", "password_resets.person")
    .selectAll("people")
    .where("hash", "=", hashSecret(key))
    .where("expires_at", ">", Date.now())
    .executeTakeFirst();
  return row && personOf(row);
}

export async function resetPassword(key: string, password: string): Promise<void> {
  const person = await personToReset(key);
  if (!person) throw spentLink();
  const passwordHash = await hashPassword(password);
  await inTransaction(async () => {
    const taken = await database()
      .deleteFrom("password_resets")
      .where("hash", "=", hashSecret(key))
      .executeTakeFirst();
    if (!taken.numDeletedRows) throw spentLink();
    await storePassword(callerOfPerson(person), person, passwordHash);
  });
}

/** For the operator, when no admin can sign in. Returns the new password. */
export async function replaceLostPassword(email: string): Promise<string> {
  const row = await rowWithEmail(email);
  if (!row)
    throw new Refusal(
      404,
      "not_found",
      `No account has the address ${email}. Check it and --data with "floe user list".`,
    );
  const password = randomBytes(12).toString("hex");
  await storePassword(systemCaller(row.organisation), personOf(row), await hashPassword(password));
  return password;
}
