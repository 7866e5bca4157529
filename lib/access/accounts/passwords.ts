import { database, inTransaction } from "@/lib/platform/db/database";
import { Refusal } from "@/lib/platform/refusal";
import { recordAudit } from "../audit/record";
import { countAttempt, forgiveAttempt } from "./attempts";
import type { Caller } from "./caller";
import { normalEmail } from "./fields";
import { clientAddress } from "./origin";
import { hashPassword, passwordMatches } from "./password-hash";
import { describePerson } from "./people";
import { ownAccount, personOf, rowWithEmail, type Person } from "./person";
import { hashSecret } from "./secrets";
import { endSessionsOf, sessionSecretOf } from "./sessions";

/** The person with this address and password, if any. Too many wrong guesses are refused. */
export async function checkPassword(
  email: string,
  password: string,
  headers: Headers,
): Promise<Person | undefined> {
  const address = hashSecret(clientAddress(headers));
  await countAttempt("address", address);
  const row = await rowWithEmail(email);
  // With the hash in the key, a reset lifts the block on every server.
  const account = hashSecret(`${normalEmail(email)} ${row?.password_hash}`);
  await countAttempt("account", account);
  if (!(await passwordMatches(password, row?.password_hash)) || !row) return undefined;
  await forgiveAttempt("address", address);
  await forgiveAttempt("account", account);
  return personOf(row);
}

/** Also ends every session but `keepSession`, and voids any reset link. */
export function storePassword(
  by: Caller,
  person: Person,
  passwordHash: string,
  keepSession?: string,
): Promise<void> {
  return inTransaction(async () => {
    await database()
      .updateTable("people")
      .set({ password_hash: passwordHash })
      .where("id", "=", person.id)
      .execute();
    await database().deleteFrom("password_resets").where("person", "=", person.id).execute();
    await endSessionsOf(person.id, keepSession);
    await recordAudit(by, {
      action: "person.password",
      summary: `Set a new password for ${describePerson(person)}`,
      details: { person: person.id },
    });
  });
}

export async function changeOwnPassword(
  caller: Caller,
  change: { current: string; password: string },
  headers: Headers,
): Promise<void> {
  const { email } = await ownAccount(caller);
  const person = await checkPassword(email, change.current, headers);
  if (!person)
    throw new Refusal(400, "wrong_password", "The current password is not right. Type it again.");
  await storePassword(
    caller,
    person,
    await hashPassword(change.password),
    sessionSecretOf(headers),
  );
}
