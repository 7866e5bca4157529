import { emailField } from "@/lib/access/accounts/fields";
import { askForResetLink } from "@/lib/access/accounts/forgotten-password";
import { route } from "@/lib/access/route";
import { z } from "zod";

export const POST = route(
  {
    summary: "Ask for a password reset link by mail",
    access: "public",
    body: z.object({ email: emailField }),
  },
  ({ body, request }) => askForResetLink(body.email, request.headers),
);
