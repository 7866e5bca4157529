import { listClients } from "@/lib/clients/dashboard";
import { route } from "@/lib/http/route";

export const GET = route({ summary: "List an app's clients", access: "viewer" }, ({ app }) =>
  listClients(app),
);
