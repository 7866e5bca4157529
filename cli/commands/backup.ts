import { counted } from "@engine/words";
import { Command } from "commander";
import { resolve } from "node:path";
import { withStoreOptions } from "../setting-options";

export function backupCommand(): Command {
  return withStoreOptions(new Command("backup"))
    .description("write the store, the database and the uploads to one file, while servers run")
    .argument("<file>", "a new file, such as floe.tar.gz")
    .action(async (file: string) => {
      const { backUp } = await import("@/lib/server/operations/backup/back-up");
      const { files, rows } = await backUp(resolve(file));
      console.log(`Wrote ${counted(files, "file")} and ${counted(rows, "row")} to ${file}.`);
    });
}
