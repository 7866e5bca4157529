import { Migrator, type Kysely } from "kysely";
import { handedDown } from "../handed-down";
import type { DatabaseKind, Migrations } from "./migration";
import type { Tables } from "./schema";

/** They run in the order of their names, so no subject's tables refer to a later subject's. */
export const migrations = handedDown<Migrations>("migrations");

export function isKnownMigration(name: string): boolean {
  return Object.hasOwn(migrations(), name);
}

/** With `only`, it makes the tables as an earlier release had them. */
export async function migrate(
  db: Kysely<Tables>,
  kind: DatabaseKind,
  only?: string[],
): Promise<void> {
  const wanted = Object.entries(migrations()).filter(([name]) => only?.includes(name) ?? true);
  const steps = wanted.map(
    ([name, up]) => [name, { up: (on: Kysely<unknown>) => up(on, kind) }] as const,
  );
  const { error } = await new Migrator({
    db,
    allowUnorderedMigrations: true,
    provider: { getMigrations: async () => Object.fromEntries(steps) },
  }).migrateToLatest();
  if (error) throw error;
}
