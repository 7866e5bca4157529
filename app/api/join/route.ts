import { keyField, nameField, passwordField } from "@/lib/access/accounts/fields";
import { acceptInvitation } from "@/lib/access/accounts/invitations";
import { route } from "@/lib/access/route";
import { z } from "zod";

export const POST = route(
  {
    summary: "Accept an invitation",
    access: "public",
    body: z.object({ key: keyField, name: nameField, password: passwordField }),
  },
  ({ body }) => acceptInvitation(body.key, body),
);
