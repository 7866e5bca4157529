import { database, databaseKind } from "@/lib/platform/db/database";
import { tablesAfter } from "@/lib/platform/db/layout";
import { withSnapshot } from "@/lib/platform/db/read-contents";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { assemble } from "../../assemble";

assemble();

/** The text of every file under a folder, by its path there. */
export function filesIn(folder: string) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const files = entries.filter((it) => it.isFile()).map((it) => join(it.parentPath, it.name));
  return Object.fromEntries(files.map((it) => [relative(folder, it), readFileSync(it, "latin1")]));
}

/** Every row of every table, in an order that does not depend on the database. */
export function rowsInDatabase() {
  return withSnapshot(database(), databaseKind(), async (freeze) => {
    const { migrations, lastIds, rowsOf } = await freeze();
    const tables: Record<string, string[]> = {};
    for (const table of await tablesAfter(migrations)) {
      const rows = [];
      for await (const row of rowsOf(table)) rows.push(JSON.stringify(Object.entries(row).sort()));
      tables[table.name] = rows.sort();
    }
    return { lastIds, tables };
  });
}
