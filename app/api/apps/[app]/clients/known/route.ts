import { route } from "@/lib/access/route";
import { knownBuilds } from "@/lib/rules/clients/known-builds";

export const GET = route(
  { summary: "List the builds of an app's clients, online or not", access: "viewer" },
  async ({ app }) => ({ builds: await knownBuilds(app) }),
);
