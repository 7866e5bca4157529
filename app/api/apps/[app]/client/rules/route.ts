import { route } from "@/lib/access/route";
import { wholeVersion } from "@/lib/rules/clients/news";

export const GET = route(
  { summary: "Give a client the newest version, whole", access: "runner" },
  ({ app }) => wholeVersion(app),
);
