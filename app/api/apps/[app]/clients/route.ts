import { listClients } from "@/lib/rules/clients/dashboard";
import { route } from "@/lib/access/route";

export const GET = route({ summary: "List an app's clients", access: "viewer" }, ({ app }) =>
  listClients(app),
);
