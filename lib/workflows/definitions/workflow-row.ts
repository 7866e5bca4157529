import type { Caller } from "@/lib/access/accounts/caller";
import type { Layout } from "@/lib/domain/workflows/definition";
import { database } from "@/lib/platform/db/database";
import type { JsonObject } from "@engine/json";
import { z } from "zod";
import type { WorkflowTables } from "../tables";

export type WorkflowRow = WorkflowTables["workflows"];

export const layoutSchema: z.ZodType<Layout> = z.record(
  z.string(),
  z.object({ x: z.number(), y: z.number() }),
);

/** Work in progress, which need not be a valid definition. */
export interface Draft {
  definition: JsonObject;
  layout: Layout;
}

export function draftOf(row: WorkflowRow | undefined): Draft | undefined {
  return row?.draft ? (JSON.parse(row.draft) as Draft) : undefined;
}

export function findWorkflowRow(app: number, name: string): Promise<WorkflowRow | undefined> {
  return database()
    .selectFrom("workflows")
    .selectAll()
    .where("app", "=", app)
    .where("name", "=", name)
    .executeTakeFirst();
}

/** Holds off other writers of this workflow until the caller's transaction ends. */
export function lockWorkflow(app: number, name: string): Promise<WorkflowRow> {
  return database()
    .insertInto("workflows")
    .values({ app, name, draft: null, revision: 0, saved_at: Date.now(), saved_by: "Someone" })
    .onConflict((conflict) => conflict.columns(["app", "name"]).doUpdateSet({ name }))
    .returningAll()
    .executeTakeFirstOrThrow();
}

export type Author = Pick<Caller, "id" | "name">;

/** Who has edited a draft, or had a hand in what is under review. */
export function authorsOf({ authors }: { authors: string | null }): Author[] {
  return JSON.parse(authors ?? "[]") as Author[];
}

/** Returns the new revision. */
export async function writeDraft(
  row: WorkflowRow,
  draft: Draft | undefined,
  by: Author,
): Promise<number> {
  const authors = [
    ...authorsOf(row).filter(({ id }) => id !== by.id),
    { id: by.id, name: by.name },
  ];
  const revision = row.revision + 1;
  await database()
    .updateTable("workflows")
    .set({
      draft: draft ? JSON.stringify(draft) : null,
      revision,
      saved_at: Date.now(),
      saved_by: by.name,
      authors: draft ? JSON.stringify(authors) : null,
    })
    .where("app", "=", row.app)
    .where("name", "=", row.name)
    .execute();
  return revision;
}
