import { FIRST_ORGANISATION } from "@/lib/access/accounts/caller";
import { replaceLostPassword } from "@/lib/access/accounts/password-resets";
import { peopleOf } from "@/lib/access/accounts/person";
import { prepareDatabase } from "@/lib/platform/db/prepare";
import { Command } from "commander";
import { withDataOption } from "../setting-options";

export function userCommand(): Command {
  const list = withDataOption(new Command("list"))
    .description("print the email, role and name of everyone in the first organisation")
    .action(async () => {
      await prepareDatabase();
      for (const { email, role, name } of await peopleOf(FIRST_ORGANISATION))
        console.log([email, role, name].join("\t"));
    });
  const reset = withDataOption(new Command("reset-password"))
    .description("sign someone out everywhere, and print a new password for them")
    .argument("<email>", "the address that they sign in with")
    .action(async (email: string) => {
      await prepareDatabase();
      console.log(await replaceLostPassword(email));
    });
  return new Command("user")
    .description("manage people's accounts")
    .addCommand(list)
    .addCommand(reset);
}
