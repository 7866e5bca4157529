import { sqliteFile } from "@/lib/platform/db/database";
import { adoptDatabase } from "@/lib/platform/db/prepare";
import { settings } from "@/lib/platform/settings";
import { counted } from "@engine/words";
import { Command } from "commander";
import { addSettingOption, withStoreOptions } from "../setting-options";

export function databaseCommand(): Command {
  const move = withStoreOptions(new Command("move")).description(
    "copy the data folder's SQLite database into an empty PostgreSQL, with the servers stopped",
  );
  addSettingOption(move, "--to <url>", "DATABASE_URL", "the PostgreSQL database");
  move.action(async () => {
    const { moveToPostgres } = await import("@/lib/server/operations/move-database");
    const rows = counted(await moveToPostgres(), "row");
    console.log(`Copied ${rows}. Start every server with DATABASE_URL from now on.`);
    console.log(`${sqliteFile()} is as it was. Remove it once all is well.`);
  });
  const adopt = withStoreOptions(new Command("adopt"))
    .description("make this database the store's own, in place of the one that it had")
    .action(async () => {
      await adoptDatabase();
      console.log(`${settings().store} and this database now belong together.`);
      console.log("An app whose owner the database does not know is the first organisation's.");
    });
  return new Command("database")
    .description("manage the database")
    .addCommand(move)
    .addCommand(adopt);
}
