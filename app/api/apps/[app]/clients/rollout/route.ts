import { listClients } from "@/lib/clients/dashboard";
import { route } from "@/lib/http/route";

export const GET = route(
  { summary: "Count the clients that run the newest version", access: "viewer" },
  async ({ app }) => (await listClients(app)).rollout,
);
