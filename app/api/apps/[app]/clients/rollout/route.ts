import { route } from "@/lib/access/route";
import { listClients } from "@/lib/rules/clients/dashboard";

export const GET = route(
  { summary: "Count the clients that run the newest version", access: "viewer" },
  async ({ app }) => (await listClients(app)).rollout,
);
