import { route } from "@/lib/access/route";
import { listClients } from "@/lib/rules/clients/dashboard";

export const GET = route({ summary: "List an app's clients", access: "viewer" }, ({ app }) =>
  listClients(app),
);
