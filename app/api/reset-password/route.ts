import { z } from "zod";
import { keyField, passwordField } from "@/lib/accounts/fields";
import { resetPassword } from "@/lib/accounts/password-resets";
import { route } from "@/lib/http/route";

export const POST = route(
  {
    summary: "Choose a new password with a reset link",
    access: "public",
    body: z.object({ key: keyField, password: passwordField }),
  },
  ({ body }) => resetPassword(body.key, body.password),
);
