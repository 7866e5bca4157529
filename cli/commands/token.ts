import { Command, Option } from "commander";
import { ROLES, systemCaller, type Role } from "@/lib/accounts/caller";
import { createToken } from "@/lib/accounts/tokens";
import { prepareDatabase } from "@/lib/db/prepare";
import { withDataOption } from "../setting-options";

export function tokenCommand(): Command {
  const create = withDataOption(new Command("create"))
    .description("print a new API token of the first organisation")
    .addOption(new Option("--role <role>", "what it may do").choices(ROLES).makeOptionMandatory())
    .option("--name <name>", "what the token list calls it", "Command line")
    .action(async ({ role, name }: { role: Role; name: string }) => {
      await prepareDatabase();
      console.log((await createToken(systemCaller(), { role, name })).secret);
    });
  return new Command("token").description("manage API tokens").addCommand(create);
}
