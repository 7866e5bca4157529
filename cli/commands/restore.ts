import { Command } from "commander";
import { resolve } from "node:path";
import { withStoreOptions } from "../setting-options";

export function restoreCommand(): Command {
  return withStoreOptions(new Command("restore"))
    .description("fill an empty data folder and database from a backup")
    .argument("<file>", 'a file from "floe backup"')
    .action(async (file: string) => {
      const { restore } = await import("@/lib/server/operations/backup/restore");
      const { createdAt } = await restore(resolve(file));
      console.log(`Restored the backup of ${new Date(createdAt).toISOString()}.`);
    });
}
