import { database, inTransaction } from "@/lib/platform/db/database";
import { notFound, Refusal } from "@/lib/platform/refusal";
import { randomUUID } from "node:crypto";
import { recordAudit } from "../audit/record";
import { requireOrganisationAdmin, type Caller, type PersonRole } from "./caller";
import { normalEmail } from "./fields";
import { mailedLink, spentLink, type OneTimeLink } from "./one-time-link";
import { organisationName, withOrganisationLock } from "./organisations";
import { hashPassword } from "./password-hash";
import { insertPerson } from "./people";
import { callerOfPerson, rowWithEmail, type Person } from "./person";
import { hashSecret, newSecret } from "./secrets";
import type { AccountTables } from "./tables";

const LIFETIME_MS = 7 * 24 * 60 * 60 * 1000;

export interface Invitation {
  id: string;
  organisation: string;
  email: string;
  role: PersonRole;
  workflowRoles: string[];
  expiresAt: number;
}

function invitationOf(row: AccountTables["invitations"]): Invitation {
  const { id, organisation, email, role } = row;
  return {
    id,
    organisation,
    email,
    role,
    workflowRoles: JSON.parse(row.workflow_roles) as string[],
    expiresAt: row.expires_at,
  };
}

/** Replaces any earlier invitation to the same address. */
export async function invite(
  by: Caller,
  guest: Pick<Invitation, "email" | "role" | "workflowRoles">,
): Promise<OneTimeLink> {
  requireOrganisationAdmin(by);
  const { organisation } = by;
  const { role, workflowRoles } = guest;
  const email = normalEmail(guest.email);
  const { secret, hash } = newSecret();
  const expiresAt = Date.now() + LIFETIME_MS;
  return withOrganisationLock(organisation, async () => {
    if ((await rowWithEmail(email))?.organisation === organisation) {
      throw new Refusal(
        409,
        "account_exists",
        `${email} has already joined. Change their role in the list of people.`,
      );
    }
    await database()
      .deleteFrom("invitations")
      .where("organisation", "=", organisation)
      .where("email", "=", email)
      .execute();
    await database()
      .insertInto("invitations")
      .values({
        id: randomUUID(),
        hash,
        organisation,
        email,
        role,
        workflow_roles: JSON.stringify(workflowRoles),
        created_by: by.id,
        expires_at: expiresAt,
      })
      .execute();
    await recordAudit(by, {
      action: "invitation.create",
      summary: `Invited ${email} as ${role}`,
      details: { workflowRoles },
    });
    const name = await organisationName(organisation);
    return mailedLink(
      organisation,
      email,
      { path: `/invitation?key=${secret}`, expiresAt },
      {
        subject: `Join ${name} in Floe`,
        lines: [`${by.name} invites you to ${name} in Floe. This link works once, within 7 days.`],
      },
    );
  });
}

/** Those that can still be accepted. */
export async function invitationsOf(organisation: string): Promise<Invitation[]> {
  const rows = await database()
    .selectFrom("invitations")
    .selectAll()
    .where("organisation", "=", organisation)
    .where("expires_at", ">", Date.now())
    .orderBy("email")
    .execute();
  return rows.map(invitationOf);
}

export async function withdrawInvitation(by: Caller, id: string): Promise<void> {
  requireOrganisationAdmin(by);
  await inTransaction(async () => {
    const row = await database()
      .deleteFrom("invitations")
      .where("organisation", "=", by.organisation)
      .where("id", "=", id)
      .returning("email")
      .executeTakeFirst();
    if (!row) throw notFound("That invitation");
    await recordAudit(by, {
      action: "invitation.withdraw",
      summary: `Withdrew the invitation to ${row.email}`,
    });
  });
}

export async function findInvitation(key: string): Promise<Invitation | undefined> {
  const row = await database()
    .selectFrom("invitations")
    .selectAll()
    .where("hash", "=", hashSecret(key))
    .where("expires_at", ">", Date.now())
    .executeTakeFirst();
  return row && invitationOf(row);
}

export async function acceptInvitation(
  key: string,
  guest: { name: string; password: string },
): Promise<Person> {
  const invitation = await findInvitation(key);
  if (!invitation) throw spentLink();
  return join(invitation, { name: guest.name, passwordHash: await hashPassword(guest.password) });
}

/** Spends an invitation on a new account. */
export function join(
  invitation: Invitation,
  guest: { name: string; passwordHash?: string },
): Promise<Person> {
  const { id, organisation, email, role, workflowRoles } = invitation;
  return inTransaction(async () => {
    const taken = await database()
      .deleteFrom("invitations")
      .where("id", "=", id)
      .executeTakeFirst();
    if (!taken.numDeletedRows) throw spentLink();
    const person = await insertPerson(organisation, { ...guest, email, role, workflowRoles });
    await recordAudit(callerOfPerson(person), {
      action: "person.join",
      summary: `Accepted the invitation to ${email} as ${role}`,
    });
    return person;
  });
}
