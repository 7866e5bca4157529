import { createPasswordReset } from "@/lib/access/accounts/password-resets";
import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { z } from "zod";

export const POST = route(
  { summary: "Make a password reset link", access: "admin", params: z.object({ person: idText }) },
  ({ caller, params }) => createPasswordReset(caller, params.person),
);
