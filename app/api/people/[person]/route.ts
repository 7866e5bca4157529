import { nameField, roleField, workflowRolesField } from "@/lib/access/accounts/fields";
import { changePerson, removePerson } from "@/lib/access/accounts/people";
import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { z } from "zod";

const params = z.object({ person: idText });
const body = z
  .object({ name: nameField, role: roleField, workflowRoles: workflowRolesField })
  .partial();

export const PATCH = route(
  { summary: "Change a person", access: "admin", params, body },
  ({ caller, params, body }) => changePerson(caller, params.person, body),
);

export const DELETE = route(
  { summary: "Remove a person", access: "admin", params },
  ({ caller, params }) => removePerson(caller, params.person),
);
