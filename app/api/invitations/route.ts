import { emailField, roleField, workflowRolesField } from "@/lib/access/accounts/fields";
import { invite } from "@/lib/access/accounts/invitations";
import { route } from "@/lib/access/route";
import { z } from "zod";

export const POST = route(
  {
    summary: "Make an invitation link",
    access: "admin",
    body: z.object({
      email: emailField,
      role: roleField,
      workflowRoles: workflowRolesField.default([]),
    }),
  },
  ({ caller, body }) => invite(caller, body),
);
