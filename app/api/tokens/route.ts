import { tokenFields } from "@/lib/access/accounts/fields";
import { createToken, listTokens } from "@/lib/access/accounts/tokens";
import { route } from "@/lib/access/route";

export const GET = route({ summary: "List API tokens", access: "admin" }, async ({ caller }) => ({
  tokens: await listTokens(caller),
}));

export const POST = route(
  { summary: "Create an API token", access: "admin", body: tokenFields },
  ({ caller, body }) => createToken(caller, body),
);
