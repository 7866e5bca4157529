import { nameField } from "@/lib/access/accounts/fields";
import { renameOrganisation } from "@/lib/access/accounts/organisations";
import { route } from "@/lib/access/route";
import { z } from "zod";

export const PATCH = route(
  { summary: "Rename the organisation", access: "admin", body: z.object({ name: nameField }) },
  ({ caller, body }) => renameOrganisation(caller, body.name),
);
