import { createHash, randomBytes, randomUUID } from "node:crypto";
import { database } from "../db/database";
import { FIRST_ORGANISATION, type Caller, type Role } from "./caller";

function hashOf(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}

export async function ensureFirstOrganisation(): Promise<void> {
  await database()
    .insertInto("organisations")
    .values({ id: FIRST_ORGANISATION, name: "My organisation", created_at: Date.now() })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/** The secret is returned once; only its hash is kept. */
export async function createToken(
  by: Caller,
  token: { name: string; role: Role; apps?: number[] },
): Promise<{ id: string; secret: string }> {
  await ensureFirstOrganisation();
  const id = randomUUID();
  const secret = `floe_${randomBytes(32).toString("base64url")}`;
  await database()
    .insertInto("tokens")
    .values({
      id,
      organisation: by.organisation,
      name: token.name,
      hash: hashOf(secret),
      role: token.role,
      apps: token.apps ? JSON.stringify(token.apps) : null,
      created_at: Date.now(),
    })
    .execute();
  return { id, secret };
}

export async function callerOfToken(secret: string): Promise<Caller | undefined> {
  const row = await database()
    .selectFrom("tokens")
    .selectAll()
    .where("hash", "=", hashOf(secret))
    .executeTakeFirst();
  if (!row) return undefined;
  const { id, name, organisation, role } = row;
  const apps = row.apps === null ? undefined : (JSON.parse(row.apps) as number[]);
  return { kind: "token", id, name, organisation, role, apps, workflowRoles: [] };
}
