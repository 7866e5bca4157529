import { z } from "zod";
import { nameField } from "@/lib/accounts/fields";
import { renameOrganisation } from "@/lib/accounts/organisations";
import { route } from "@/lib/http/route";

export const PATCH = route(
  { summary: "Rename the organisation", access: "admin", body: z.object({ name: nameField }) },
  ({ caller, body }) => renameOrganisation(caller, body.name),
);
