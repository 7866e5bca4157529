import { database, inTransaction } from "@/lib/platform/db/database";
import { Refusal } from "@/lib/platform/refusal";
import { randomUUID } from "node:crypto";
import { recordAudit } from "../audit/record";
import { countAttempt } from "./attempts";
import { FIRST_ORGANISATION, type Caller } from "./caller";
import { withOrganisationLock } from "./organisations";
import { clientAddress, isFromThisMachine, refuseOtherOrigins } from "./origin";
import { hashPassword } from "./password-hash";
import { insertPerson } from "./people";
import { callerOfPerson } from "./person";
import { hashSecret, newSecret } from "./secrets";
import { accountSettings } from "./settings";

interface Founder {
  organisation: string;
  name: string;
  email: string;
  password: string;
}

/** True until the first organisation has an admin, which it then never loses. */
export async function needsSetUp(): Promise<boolean> {
  const admin = await database()
    .selectFrom("people")
    .select("id")
    .where("organisation", "=", FIRST_ORGANISATION)
    .where("role", "=", "admin")
    .limit(1)
    .executeTakeFirst();
  return !admin;
}

/** Every start makes its own link, and all of them work until one is used. */
export async function createSetUpLink(): Promise<string> {
  const { secret, hash } = newSecret();
  await database().insertInto("setup_keys").values({ hash }).execute();
  return `/setup?key=${secret}`;
}

export async function maySetUp(headers: Headers, key = ""): Promise<boolean> {
  if (isFromThisMachine(headers)) return true;
  const row = await database()
    .selectFrom("setup_keys")
    .selectAll()
    .where("hash", "=", hashSecret(key))
    .executeTakeFirst();
  return row !== undefined;
}

/** Creates the first admin, in the organisation that owns whatever is already here. */
export async function setUp(
  founder: Founder & { key?: string },
  headers: Headers,
): Promise<Caller> {
  refuseOtherOrigins(headers);
  await refuseOnceSetUp();
  if (!(await maySetUp(headers, founder.key))) {
    throw new Refusal(
      403,
      "link_needed",
      "Open the set-up link that Floe printed in its terminal when it started.",
    );
  }
  const passwordHash = await hashPassword(founder.password);
  return withOrganisationLock(FIRST_ORGANISATION, async () => {
    await refuseOnceSetUp();
    await database().deleteFrom("setup_keys").execute();
    await database()
      .updateTable("organisations")
      .set({ name: founder.organisation })
      .where("id", "=", FIRST_ORGANISATION)
      .execute();
    return addFounder(FIRST_ORGANISATION, founder, passwordHash);
  });
}

export async function signUpIsOpen(): Promise<boolean> {
  return accountSettings().signUp && !(await needsSetUp());
}

/** Creates another organisation and its admin. */
export async function signUp(founder: Founder, headers: Headers): Promise<Caller> {
  refuseOtherOrigins(headers);
  if (!(await signUpIsOpen()))
    throw new Refusal(
      403,
      "sign_up_off",
      "Sign-up is switched off here. Ask an admin for an invitation.",
    );
  await countAttempt("signUp", clientAddress(headers));
  const passwordHash = await hashPassword(founder.password);
  const id = randomUUID();
  return inTransaction(async () => {
    await database()
      .insertInto("organisations")
      .values({ id, name: founder.organisation, created_at: Date.now() })
      .execute();
    return addFounder(id, founder, passwordHash);
  });
}

async function refuseOnceSetUp(): Promise<void> {
  if (await needsSetUp()) return;
  throw new Refusal(
    409,
    "already_set_up",
    "Floe already has an admin. Sign in, or ask them for an invitation.",
  );
}

async function addFounder(id: string, founder: Founder, passwordHash: string): Promise<Caller> {
  const { name, email } = founder;
  const admin = callerOfPerson(
    await insertPerson(id, { name, email, role: "admin", passwordHash }),
  );
  await recordAudit(admin, {
    action: "organisation.create",
    summary: `Set up the organisation "${founder.organisation}"`,
  });
  return admin;
}
