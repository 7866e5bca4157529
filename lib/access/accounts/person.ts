import { database } from "@/lib/platform/db/database";
import { notFound, Refusal } from "@/lib/platform/refusal";
import type { Caller, PersonRole } from "./caller";
import { normalEmail } from "./fields";
import type { AccountTables } from "./tables";

export interface Person {
  id: number;
  organisation: string;
  email: string;
  name: string;
  role: PersonRole;
  workflowRoles: string[];
  hasPassword: boolean;
  createdAt: number;
  lastSignInAt: number | null;
}

export type PersonRow = AccountTables["people"];

export function personOf(row: PersonRow): Person {
  const { id, organisation, email, name, role } = row;
  return {
    id,
    organisation,
    email,
    name,
    role,
    workflowRoles: JSON.parse(row.workflow_roles) as string[],
    hasPassword: row.password_hash !== null,
    createdAt: row.created_at,
    lastSignInAt: row.last_sign_in_at,
  };
}

export function callerOfPerson({ id, name, organisation, role, workflowRoles }: Person): Caller {
  return { kind: "person", id: String(id), name, organisation, role, workflowRoles };
}

/** An address has one account in the whole installation. */
export async function rowWithEmail(email: string): Promise<PersonRow | undefined> {
  // PostgreSQL refuses even to look for text with a NUL in it.
  if (email.includes("\0")) return undefined;
  return database()
    .selectFrom("people")
    .selectAll()
    .where("email", "=", normalEmail(email))
    .executeTakeFirst();
}

export async function findPerson(organisation: string, id: number): Promise<Person | undefined> {
  const row = await database()
    .selectFrom("people")
    .selectAll()
    .where("organisation", "=", organisation)
    .where("id", "=", id)
    .executeTakeFirst();
  return row && personOf(row);
}

export async function getPerson(organisation: string, id: number): Promise<Person> {
  const person = await findPerson(organisation, id);
  if (!person) throw notFound("That person");
  return person;
}

export async function peopleOf(organisation: string): Promise<Person[]> {
  const rows = await database()
    .selectFrom("people")
    .selectAll()
    .where("organisation", "=", organisation)
    .execute();
  return rows.map(personOf).sort((a, b) => a.name.localeCompare(b.name));
}

export async function ownAccount(caller: Caller): Promise<Person> {
  if (caller.kind === "person") return getPerson(caller.organisation, Number(caller.id));
  throw new Refusal(403, "not_a_person", "A token has no account of its own. Sign in to do this.");
}
