import { requireOrganisationAdmin, type Caller } from "@/lib/access/accounts/caller";
import { normalEmail } from "@/lib/access/accounts/fields";
import { personOf, type Person } from "@/lib/access/accounts/person";
import { database } from "@/lib/platform/db/database";
import { actorOf } from "@/lib/workflows/actors";
import { countOf } from "@/lib/workflows/count";
import type { Json } from "@engine/json";
import { rowsSkipped, WesPage, type WesPaging } from "./envelope";

/** A user as WES's routes show one. It never holds `secret_key`. */
export interface WesUser {
  id: number;
  name: string;
  roles: string[];
  email: string | null;
  is_admin: boolean;
  info: Json;
  created_at: number;
  updated_at: number;
}

export interface Account {
  person: Person;
  user: WesUser;
}

function accounts() {
  return database()
    .selectFrom("people")
    .leftJoin("wes_users", "wes_users.person", "people.id")
    .selectAll("people")
    .select([
      "username",
      "info",
      "wes_users.email as wes_email",
      "wes_users.updated_at as wes_updated_at",
    ]);
}

type Row = Awaited<ReturnType<ReturnType<typeof accounts>["executeTakeFirstOrThrow"]>>;

/** Someone who was not added through WES's routes has their address for a user name. */
function accountOf(row: Row): Account {
  const person = personOf(row);
  const user = {
    id: person.id,
    name: row.username ?? person.email,
    roles: person.workflowRoles,
    email: row.username === null ? person.email : row.wes_email,
    is_admin: person.role === "admin",
    info: JSON.parse(row.info ?? "{}") as Json,
    created_at: person.createdAt,
    updated_at: row.wes_updated_at ?? person.createdAt,
  };
  return { person, user };
}

export async function userWithId(organisation: string, id: number): Promise<Account | undefined> {
  const row = await accounts()
    .where("organisation", "=", organisation)
    .where("id", "=", id)
    .executeTakeFirst();
  return row && accountOf(row);
}

/** A name belongs to one user in the whole installation, since a login names no organisation. */
export async function userNamed(name: string): Promise<Account | undefined> {
  if (name.includes("\0")) return undefined;
  const row =
    (await accounts().where("username", "=", name).executeTakeFirst()) ??
    (await accounts()
      .where("username", "is", null)
      .where("people.email", "=", normalEmail(name))
      .executeTakeFirst());
  return row && accountOf(row);
}

export async function userOfCaller(caller: Caller): Promise<WesUser> {
  const { id, name, roles, admin } = actorOf(caller);
  const account = caller.kind === "person" ? await userWithId(caller.organisation, id) : undefined;
  if (account) return account.user;
  const token = await database()
    .selectFrom("tokens")
    .select("created_at")
    .where("id", "=", caller.id)
    .executeTakeFirst();
  const made = token?.created_at ?? 0;
  return {
    id,
    name,
    roles,
    email: null,
    is_admin: admin,
    info: {},
    created_at: made,
    updated_at: made,
  };
}

export async function listUsers(caller: Caller, paging: WesPaging): Promise<WesPage> {
  requireOrganisationAdmin(caller);
  const all = accounts().where("organisation", "=", caller.organisation);
  const total = await countOf(all);
  const rows = await all
    .orderBy("created_at")
    .orderBy("id")
    .limit(paging.page_size)
    .offset(rowsSkipped(paging))
    .execute();
  return new WesPage(
    rows.map((row) => accountOf(row).user),
    total,
    paging,
  );
}
