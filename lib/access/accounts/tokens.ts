import { database, inTransaction } from "@/lib/platform/db/database";
import { notFound } from "@/lib/platform/refusal";
import { randomUUID } from "node:crypto";
import { recordAudit } from "../audit/record";
import { authorise } from "./authorise";
import { requireOrganisationAdmin, type Caller, type Role } from "./caller";
import { ensureFirstOrganisation } from "./organisations";
import { newSecret } from "./secrets";
import { forgetToken, TOKEN_PREFIX } from "./token-callers";

export interface Token {
  id: string;
  name: string;
  ending: string;
  role: Role;
  /** Null for every app. */
  apps: number[] | null;
  createdBy: string;
  createdAt: number;
  lastUsedAt: number | null;
}

/** The secret is returned once; only its hash is kept. */
export async function createToken(
  by: Caller,
  token: { name: string; role: Role; apps?: number[] },
): Promise<{ id: string; secret: string }> {
  requireOrganisationAdmin(by);
  const { name, role, apps } = token;
  for (const app of apps ?? []) await authorise(by, "admin", app);
  const id = randomUUID();
  const { secret, hash } = newSecret(TOKEN_PREFIX);
  await inTransaction(async () => {
    await ensureFirstOrganisation();
    await database()
      .insertInto("tokens")
      .values({
        id,
        organisation: by.organisation,
        name,
        hash,
        ending: secret.slice(-4),
        role,
        apps: apps ? JSON.stringify(apps) : null,
        created_by_name: by.name,
        created_at: Date.now(),
      })
      .execute();
    await recordAudit(by, {
      action: "token.create",
      summary: `Created the ${role} token "${name}"`,
      details: { id, role, apps },
    });
  });
  return { id, secret };
}

export async function listTokens(by: Caller): Promise<Token[]> {
  requireOrganisationAdmin(by);
  const rows = await database()
    .selectFrom("tokens")
    .selectAll()
    .where("organisation", "=", by.organisation)
    .orderBy("created_at", "desc")
    .execute();
  return rows.map((row) => ({
    id: row.id,
    name: row.name,
    ending: row.ending,
    role: row.role,
    apps: row.apps === null ? null : (JSON.parse(row.apps) as number[]),
    createdBy: row.created_by_name,
    createdAt: row.created_at,
    lastUsedAt: row.last_used_at,
  }));
}

export async function revokeToken(by: Caller, id: string): Promise<void> {
  requireOrganisationAdmin(by);
  const { hash } = await inTransaction(async () => {
    const row = await database()
      .deleteFrom("tokens")
      .where("id", "=", id)
      .where("organisation", "=", by.organisation)
      .returning(["name", "hash"])
      .executeTakeFirst();
    if (!row) throw notFound("That token");
    await recordAudit(by, {
      action: "token.revoke",
      summary: `Revoked the token "${row.name}"`,
      details: { id },
    });
    return row;
  });
  forgetToken(hash);
}
