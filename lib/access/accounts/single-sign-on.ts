import { database } from "@/lib/platform/db/database";
import { recordAudit } from "../audit/record";
import { withManagerFrom } from "../people/managers";
import { FIRST_ORGANISATION } from "./caller";
import { emailField, nameField, normalEmail } from "./fields";
import { needsSetUp } from "./founding";
import { invitationsOf, join } from "./invitations";
import { withOrganisationLock } from "./organisations";
import { insertPerson } from "./people";
import { callerOfPerson, personOf, rowWithEmail, type Person } from "./person";
import { accountSettings } from "./settings";

export interface Claims {
  sub: string;
  email?: unknown;
  email_verified?: unknown;
  name?: unknown;
}

export type SsoRefusal = "sso_no_email" | "sso_not_invited" | "sso_other_identity";

/**
 * The person whom the provider vouches for. It is the first organisation's provider: were it
 * everyone's, an organisation could capture another's people by inviting their addresses.
 */
export function personOfClaims(claims: Claims): Promise<Person | SsoRefusal> {
  const issuer = accountSettings().sso?.issuer;
  const identity = `${issuer} ${claims.sub}`;
  return withOrganisationLock(FIRST_ORGANISATION, async () => {
    const linked = await database()
      .selectFrom("people")
      .selectAll()
      .where("sso_identity", "=", identity)
      .executeTakeFirst();
    if (linked) return withManagerFrom(claims, personOf(linked));
    const email = verifiedEmail(claims);
    if (!email) return "sso_no_email";
    const row = await rowWithEmail(email);
    if (row && row.organisation !== FIRST_ORGANISATION) return "sso_not_invited";
    // An address that was handed on to someone new must not open its former owner's account.
    if (row?.sso_identity?.startsWith(`${issuer} `)) return "sso_other_identity";
    const person = row
      ? personOf(row)
      : await admit(email, nameField.safeParse(claims.name).data ?? email);
    if (!person) return "sso_not_invited";
    await database()
      .updateTable("people")
      .set({ sso_identity: identity })
      .where("id", "=", person.id)
      .execute();
    const summary = `Began to use single sign-on as ${email}, with the ${person.role} role`;
    await recordAudit(callerOfPerson(person), { action: "person.sso", summary });
    return withManagerFrom(claims, person);
  });
}

function verifiedEmail({ email, email_verified: verified }: Claims): string | undefined {
  const trusted =
    verified === undefined ? accountSettings().sso?.trustEmail : String(verified) === "true";
  const address = emailField.safeParse(email).data;
  return trusted && address ? normalEmail(address) : undefined;
}

async function admit(email: string, name: string): Promise<Person | undefined> {
  const invitation = (await invitationsOf(FIRST_ORGANISATION)).find((each) => each.email === email);
  if (invitation) return join(invitation, { name });
  const role = accountSettings().sso?.role;
  if (!role || (await needsSetUp())) return undefined;
  return insertPerson(FIRST_ORGANISATION, { email, name, role });
}
