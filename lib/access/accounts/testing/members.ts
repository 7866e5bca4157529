import { database } from "@/lib/platform/db/database";
import { randomUUID } from "node:crypto";
import { FIRST_ORGANISATION, type PersonRole } from "../caller";
import { ensureFirstOrganisation } from "../organisations";
import { insertPerson, type NewPerson } from "../people";
import { callerOfPerson } from "../person";
import { SESSION_COOKIE, startSession } from "../sessions";

export async function addOrganisation() {
  const id = randomUUID();
  await database()
    .insertInto("organisations")
    .values({ id, name: "Other", created_at: 0 })
    .execute();
  return id;
}

/** Someone who is signed in. Without a password, since hashing one is slow on purpose. */
export async function member(
  role: PersonRole,
  details: Partial<NewPerson> & { organisation?: string } = {},
) {
  await ensureFirstOrganisation();
  const { organisation = FIRST_ORGANISATION, ...rest } = details;
  const person = await insertPerson(organisation, {
    email: `${randomUUID()}@example.com`,
    name: role,
    role,
    ...rest,
  });
  const session = await startSession(person.id);
  return {
    ...person,
    session,
    caller: callerOfPerson(person),
    headers: { cookie: `${SESSION_COOKIE}=${session}` },
  };
}

export function keyOf(link: string | { path: string }) {
  return (typeof link === "string" ? link : link.path).split("key=")[1];
}

export async function auditedActions() {
  const rows = await database().selectFrom("audit").select("action").orderBy("id").execute();
  return rows.map(({ action }) => action);
}
