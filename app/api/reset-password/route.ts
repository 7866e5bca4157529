import { keyField, passwordField } from "@/lib/access/accounts/fields";
import { resetPassword } from "@/lib/access/accounts/password-resets";
import { route } from "@/lib/access/route";
import { z } from "zod";

export const POST = route(
  {
    summary: "Choose a new password with a reset link",
    access: "public",
    body: z.object({ key: keyField, password: passwordField }),
  },
  ({ body }) => resetPassword(body.key, body.password),
);
