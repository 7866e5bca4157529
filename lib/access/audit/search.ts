import { database } from "@/lib/platform/db/database";
import type { Tables } from "@/lib/platform/db/schema";
import { idText } from "@/lib/platform/http/input";
import { sql, type SelectQueryBuilder } from "kysely";
import { z } from "zod";
import { requireOrganisationAdmin, type Caller } from "../accounts/caller";

const PAGE_SIZE = 50;

const text = z
  .string()
  .max(500)
  .refine((it) => !it.includes("\0"), "remove the NUL character");

const moment = z.union(
  [idText, z.union([z.iso.datetime({ offset: true }), z.iso.date()]).transform(Date.parse)],
  "give a time such as 2026-03-14T09:00:00Z, or epoch milliseconds",
);

export const auditFilter = z.object({
  app: idText.optional(),
  actor: text.optional().describe("The id of a person or a token"),
  action: text.optional().describe("An action such as rules.publish, or a subject such as rules"),
  from: moment.optional().describe("At or after this time"),
  to: moment.optional().describe("Before this time"),
  text: text.optional().describe("Part of the summary, the details or the name"),
});
export type AuditFilter = z.infer<typeof auditFilter>;

export interface AuditEntry {
  id: number;
  at: number;
  actor: { id: string; name: string };
  app: number | null;
  action: string;
  summary: string;
  details: Record<string, unknown>;
}

export interface AuditPage {
  entries: AuditEntry[];
  /** The `before` of the next page, if there is one. */
  next?: number;
}

export interface AuditChoices {
  actors: { id: string; name: string }[];
  actions: string[];
}

/** The newest first. Pages go by id, so new entries never shift them. */
export async function searchAudit(
  caller: Caller,
  { before, ...filter }: AuditFilter & { before?: number },
  size = PAGE_SIZE,
): Promise<AuditPage> {
  const query = matching(caller, filter);
  const rows = await (before === undefined ? query : query.where("id", "<", before))
    .selectAll()
    .orderBy("id", "desc")
    .limit(size + 1)
    .execute();
  const entries = rows.slice(0, size).map((row) => ({
    id: row.id,
    at: row.at,
    actor: { id: row.actor_id, name: row.actor_name },
    app: row.app,
    action: row.action,
    summary: row.summary,
    details: JSON.parse(row.details) as Record<string, unknown>,
  }));
  return { entries, next: rows.length > size ? entries.at(-1)?.id : undefined };
}

/** What there is to filter by, people who have left included. */
export async function auditChoices(caller: Caller): Promise<AuditChoices> {
  const all = matching(caller, {});
  const latest = all.select((on) => on.fn.max("id").as("id")).groupBy("actor_id");
  const actors = await database()
    .selectFrom("audit")
    .select(["actor_id as id", "actor_name as name"])
    .where("audit.id", "in", latest)
    .orderBy("actor_name")
    .execute();
  const actions = await all.select("action").distinct().orderBy("action").execute();
  return { actors, actions: actions.map(({ action }) => action) };
}

function matching(
  caller: Caller,
  filter: AuditFilter,
): SelectQueryBuilder<Tables, "audit", object> {
  requireOrganisationAdmin(caller);
  const { app, actor, action, from, to, text: words } = filter;
  let query = database().selectFrom("audit").where("organisation", "=", caller.organisation);
  if (app !== undefined) query = query.where("app", "=", app);
  if (actor) query = query.where("actor_id", "=", actor);
  if (action?.includes(".")) query = query.where("action", "=", action);
  else if (action)
    query = query.where(sql<boolean>`action like ${`${literal(action)}.%`} escape '!'`);
  if (from !== undefined) query = query.where("at", ">=", from);
  if (to !== undefined) query = query.where("at", "<", to);
  if (words) {
    const written = sql`lower(summary || ' ' || actor_name || ' ' || details)`;
    query = query.where(sql<boolean>`${written} like lower(${`%${literal(words)}%`}) escape '!'`);
  }
  return query;
}

function literal(words: string): string {
  return words.replace(/[!%_]/g, "!$&");
}
