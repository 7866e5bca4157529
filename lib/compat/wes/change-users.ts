import { requireOrganisationAdmin, systemCaller, type Caller } from "@/lib/access/accounts/caller";
import { emailField, nameField } from "@/lib/access/accounts/fields";
import { withOrganisationLock } from "@/lib/access/accounts/organisations";
import { hashPassword } from "@/lib/access/accounts/password-hash";
import { storePassword } from "@/lib/access/accounts/passwords";
import { addPerson, changePerson, removePerson } from "@/lib/access/accounts/people";
import { findPerson, rowWithEmail } from "@/lib/access/accounts/person";
import { EVERYONE, OWNER } from "@/lib/domain/workflows/definition";
import { database } from "@/lib/platform/db/database";
import { parseInput } from "@/lib/platform/http/input";
import { FIRST_TOKEN_ID } from "@/lib/domain/workflows/world";
import { isObject } from "@engine/json";
import { randomInt } from "node:crypto";
import { z } from "zod";
import { optionalFlag } from "./envelope";
import { userNamed, userWithId, type WesUser } from "./users";
import { wesRefusal } from "./wording";

const details = z.object({
  roles: z.array(nameField).max(100).nullish(),
  email: z.string().max(254).nullish(),
  is_admin: optionalFlag,
  info: z.unknown().optional(),
  secret_key: z.string().max(256).nullish(),
});

/** What Swagger shows. The routes check by hand, to answer in WES's words. */
export const userShape = details.extend({ id: z.int().optional(), name: z.string().optional() });

const taken = (): Error => wesRefusal(400, "user exist with id or name");

function nameOf(name: unknown): string {
  const parsed = nameField.safeParse(name);
  if (!parsed.success) throw wesRefusal(400, "bad user name");
  return parsed.data;
}

function idOf(id: unknown): number {
  if (typeof id !== "number") throw wesRefusal(400, "user id must be number");
  if (!Number.isInteger(id) || id < 1 || id >= FIRST_TOKEN_ID)
    throw wesRefusal(400, `user id must be number from 1 to ${FIRST_TOKEN_ID - 1}`);
  return id;
}

async function readDetails(sent: unknown) {
  const { secret_key, ...rest } = parseInput(details, sent, "user");
  const roles = [...new Set(rest.roles)];
  const reserved = roles.find((role) => role === EVERYONE || role === OWNER);
  if (reserved) throw wesRefusal(400, `can not give reserved role '${reserved}' to user`);
  return { ...rest, roles, passwordHash: secret_key ? await hashPassword(secret_key) : undefined };
}

async function storeUser({
  id: person,
  name: username,
  email,
  info,
}: Pick<WesUser, "id" | "name" | "email"> & { info: unknown }): Promise<void> {
  const values = { username, email, info: JSON.stringify(info ?? {}), updated_at: Date.now() };
  await database().deleteFrom("wes_users").where("person", "=", person).execute();
  const stored = await database()
    .insertInto("wes_users")
    .values({ person, ...values })
    .onConflict((conflict) => conflict.doNothing())
    .returning("person")
    .executeTakeFirst();
  if (!stored) throw taken();
}

/** What the user signs in to Floe's pages with. WES lets users share an address, or have none. */
async function loginFor(
  id: number,
  name: string,
  email: string | null | undefined,
): Promise<string> {
  for (const login of [emailField.safeParse(email).data, name]) {
    if (login && !(await rowWithEmail(login))) return login;
  }
  return `user-${id}@wes.invalid`;
}

/** Adds one of Floe's own accounts: an admin, or a viewer. */
export async function addUser(caller: Caller, sent: unknown): Promise<WesUser | undefined> {
  requireOrganisationAdmin(caller);
  const user = isObject(sent) ? sent : {};
  const name = nameOf(user.name);
  const id = user.id == null || user.id === 0 ? randomInt(1, 2 ** 47) : idOf(user.id);
  const { roles, email = null, is_admin, info, passwordHash } = await readDetails(user);
  return withOrganisationLock(caller.organisation, async () => {
    if (await userNamed(name)) throw taken();
    await addPerson(caller, {
      id,
      name,
      email: await loginFor(id, name, email),
      role: is_admin ? "admin" : "viewer",
      workflowRoles: roles,
      passwordHash,
    });
    await storeUser({ id, name, email, info });
    return (await userWithId(caller.organisation, id))?.user;
  });
}

/** What is left out stays, except the roles, which WES then clears. */
export async function editUser(caller: Caller, sent: unknown): Promise<Record<string, unknown>> {
  requireOrganisationAdmin(caller);
  const { secret_key, ...submitted } = isObject(sent) ? sent : {};
  const id = idOf(submitted.id);
  const name = submitted.name == null ? undefined : nameOf(submitted.name);
  const { roles, email, is_admin, info, passwordHash } = await readDetails(sent);
  await withOrganisationLock(caller.organisation, async () => {
    const { person, user } = (await userWithId(caller.organisation, id)) ?? {};
    if (!person || !user) throw wesRefusal(404, "user not exist");
    const newName = name === user.name ? undefined : name;
    if (newName && (await userNamed(newName))) throw taken();
    const changesRole = submitted.is_admin != null && is_admin !== user.is_admin;
    await changePerson(caller, id, {
      name: newName,
      workflowRoles: roles,
      role: changesRole ? (is_admin ? "admin" : "viewer") : undefined,
    });
    await storeUser({
      id,
      name: name ?? user.name,
      email: email ?? user.email,
      info: info ?? user.info,
    });
    if (passwordHash) await storePassword(caller, person, passwordHash);
  });
  return { ...submitted, roles };
}

export async function deleteUser(caller: Caller, id: number | undefined): Promise<void> {
  requireOrganisationAdmin(caller);
  if (id !== undefined && (await findPerson(caller.organisation, id)))
    await removePerson(caller, id);
}

/** WES's `admin_users`: each is made if absent, and never changed. */
export async function addConfiguredAdmins(
  admins: { username: string; secretkey: string; roles: string[] }[],
): Promise<void> {
  for (const { username: name, secretkey, roles } of admins) {
    if (await userNamed(name)) continue;
    await addUser(systemCaller(), { name, secret_key: secretkey, roles, is_admin: true }).catch(
      async (error: unknown) => {
        // Another server may have started at the same moment.
        if (!(await userNamed(name))) throw error;
      },
    );
  }
}
