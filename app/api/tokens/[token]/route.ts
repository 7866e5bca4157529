import { revokeToken } from "@/lib/access/accounts/tokens";
import { route } from "@/lib/access/route";
import { z } from "zod";

export const DELETE = route(
  { summary: "Revoke an API token", access: "admin", params: z.object({ token: z.string() }) },
  ({ caller, params }) => revokeToken(caller, params.token),
);
