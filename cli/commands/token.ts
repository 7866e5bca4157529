import { ROLES, systemCaller, type Role } from "@/lib/access/accounts/caller";
import { tokenFields } from "@/lib/access/accounts/fields";
import { createToken } from "@/lib/access/accounts/tokens";
import { prepareDatabase } from "@/lib/platform/db/prepare";
import { idText, parseInput } from "@/lib/platform/http/input";
import { Command, Option } from "commander";
import { withStoreOptions } from "../setting-options";

export function tokenCommand(): Command {
  const create = withStoreOptions(new Command("create"))
    .description("print a new API token of the first organisation")
    .addOption(new Option("--role <role>", "what it may do").choices(ROLES).makeOptionMandatory())
    .option("--name <name>", "what the token list calls it", "Command line")
    .option("--app <ids...>", "the only apps that it may use")
    .action(async ({ role, name, app }: { role: Role; name: string; app?: string[] }) => {
      const apps = app?.map((id) => parseInput(idText, id, "--app"));
      const token = parseInput(tokenFields, { name, role, apps }, "The token");
      await prepareDatabase();
      console.log((await createToken(systemCaller(), token)).secret);
    });
  return new Command("token").description("manage API tokens").addCommand(create);
}
