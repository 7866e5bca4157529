import { wholeVersion } from "@/lib/rules/clients/news";
import { route } from "@/lib/access/route";

export const GET = route(
  { summary: "Give a client the newest version, whole", access: "runner" },
  ({ app }) => wholeVersion(app),
);
