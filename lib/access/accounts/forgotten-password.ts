import { database, inTransaction } from "@/lib/platform/db/database";
import { enqueue, type JobKind } from "@/lib/platform/jobs/jobs";
import { Refusal } from "@/lib/platform/refusal";
import { recordAudit } from "../audit/record";
import { queueMail } from "../mail/outbox";
import { sendsMail } from "../mail/settings";
import { countAttempt } from "./attempts";
import { systemCaller } from "./caller";
import { normalEmail } from "./fields";
import { clientAddress } from "./origin";
import { storeResetLink } from "./password-resets";
import { describePerson } from "./people";
import { personOf, rowWithEmail } from "./person";
import { hashSecret } from "./secrets";

export const MAIL_RESET_LINK: JobKind<{ email: string }> = { name: "password.forgotten.v1" };

const LIFETIME_MS = 60 * 60 * 1000;

/** A job looks the address up, so that neither the answer nor its time tells who has an account. */
export async function askForResetLink(email: string, headers: Headers): Promise<void> {
  if (!sendsMail())
    throw new Refusal(
      409,
      "no_mail",
      "This Floe sends no mail. Ask an admin to reset your password.",
    );
  await countAttempt("resetFrom", hashSecret(clientAddress(headers)));
  await countAttempt("resetFor", hashSecret(normalEmail(email)));
  await inTransaction(() => enqueue(MAIL_RESET_LINK, { email }));
}

/** Anyone can cause this, so it voids no link that still works. */
export function mailResetLink(email: string): Promise<void> {
  return inTransaction(async () => {
    const row = await rowWithEmail(email);
    // A password would let someone who has only single sign-on outlast their account there.
    if (!row?.password_hash) return;
    const person = personOf(row);
    const floe = systemCaller(person.organisation);
    await database()
      .deleteFrom("password_resets")
      .where("person", "=", person.id)
      .where("expires_at", "<=", Date.now())
      .execute();
    const { path } = await storeResetLink(floe, person, LIFETIME_MS);
    await recordAudit(floe, {
      action: "person.reset",
      summary: `Mailed a password reset link to ${describePerson(person)}, as asked at sign-in`,
      details: { person: person.id },
    });
    await queueMail(person.organisation, [person.email], {
      subject: "Choose a new password for Floe",
      lines: [
        "Someone asked for a new password for your account. This link works once, within an hour.",
        "If it was not you, do nothing: your password stays as it is.",
      ],
      path,
    });
  });
}
