import { database } from "@/lib/platform/db/database";
import { Refusal } from "@/lib/platform/refusal";
import { randomInt } from "node:crypto";
import { recordAudit } from "../audit/record";
import { forgetAddress } from "../people/directory";
import { requireOrganisationAdmin, type Caller, type PersonRole } from "./caller";
import { normalEmail } from "./fields";
import { withOrganisationLock } from "./organisations";
import { getPerson, personOf, type Person } from "./person";

export interface NewPerson {
  /** Random unless given, so that no one inherits the processes of someone who was removed. */
  id?: number;
  email: string;
  name: string;
  role: PersonRole;
  workflowRoles?: string[];
  passwordHash?: string;
}

export type PersonChange = Partial<Pick<Person, "name" | "role" | "workflowRoles">>;

/** The caller checks the right to do this, and records it. */
export async function insertPerson(organisation: string, person: NewPerson): Promise<Person> {
  const {
    id = randomInt(1, 2 ** 47),
    name,
    role,
    workflowRoles = [],
    passwordHash = null,
  } = person;
  const email = normalEmail(person.email);
  const row = await database()
    .insertInto("people")
    .values({
      id,
      organisation,
      email,
      name,
      role,
      workflow_roles: JSON.stringify(workflowRoles),
      password_hash: passwordHash,
      created_at: Date.now(),
    })
    .onConflict((conflict) => conflict.doNothing())
    .returningAll()
    .executeTakeFirst();
  if (!row)
    throw new Refusal(
      409,
      "account_exists",
      `${email} already has an account. Sign in with it, or use another address.`,
    );
  return personOf(row);
}

/** Adds someone without an invitation. */
export async function addPerson(by: Caller, details: NewPerson): Promise<Person> {
  requireOrganisationAdmin(by);
  return withOrganisationLock(by.organisation, async () => {
    const person = await insertPerson(by.organisation, details);
    await recordAudit(by, {
      action: "person.add",
      summary: `Added ${describePerson(person)} as ${person.role}`,
      details: { person: person.id },
    });
    return person;
  });
}

export async function changePerson(by: Caller, id: number, change: PersonChange): Promise<Person> {
  const ownName = by.id === String(id) && !change.role && !change.workflowRoles;
  if (!ownName) requireOrganisationAdmin(by);
  return withOrganisationLock(by.organisation, async () => {
    const before = await getPerson(by.organisation, id);
    const { name = before.name, role = before.role, workflowRoles = before.workflowRoles } = change;
    const after = { ...before, name, role, workflowRoles };
    const changes = changesInWords(before, after);
    if (!changes) return before;
    if (before.role === "admin" && role !== "admin") await stepDown(before);
    await database()
      .updateTable("people")
      .set({ name, role, workflow_roles: JSON.stringify(workflowRoles) })
      .where("id", "=", id)
      .execute();
    await recordAudit(by, {
      action: "person.change",
      summary: `Changed ${describePerson(before)}: ${changes}`,
      details: { person: id, ...change },
    });
    return after;
  });
}

/** Their sessions go with them. */
export async function removePerson(by: Caller, id: number): Promise<void> {
  requireOrganisationAdmin(by);
  await withOrganisationLock(by.organisation, async () => {
    const person = await getPerson(by.organisation, id);
    if (person.role === "admin") await stepDown(person);
    await database().deleteFrom("people").where("id", "=", id).execute();
    await forgetAddress(person.email);
    await recordAudit(by, {
      action: "person.remove",
      summary: `Removed ${describePerson(person)}`,
      details: { person: id },
    });
  });
}

export function describePerson({ name, email }: Person): string {
  return `${name} (${email})`;
}

/** Keeps one admin, and voids the links that this one made, which would let them back in. */
async function stepDown(admin: Person): Promise<void> {
  const other = await database()
    .selectFrom("people")
    .select("id")
    .where("organisation", "=", admin.organisation)
    .where("role", "=", "admin")
    .where("id", "!=", admin.id)
    .executeTakeFirst();
  if (!other)
    throw new Refusal(
      409,
      "last_admin",
      `${admin.name} is the only admin. Make someone else an admin first.`,
    );
  for (const links of ["invitations", "password_resets"] as const) {
    await database().deleteFrom(links).where("created_by", "=", String(admin.id)).execute();
  }
}

function changesInWords(before: Person, after: Person): string {
  const words = ({ name, role, workflowRoles }: Person): string[] => [
    name,
    role,
    workflowRoles.join(", ") || "none",
  ];
  const [from, to] = [words(before), words(after)];
  return ["name", "role", "workflow roles"]
    .flatMap((label, index) =>
      from[index] === to[index] ? [] : [`${label} ${from[index]} → ${to[index]}`],
    )
    .join("; ");
}
