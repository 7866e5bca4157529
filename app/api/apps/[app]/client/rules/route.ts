import { wholeVersion } from "@/lib/clients/news";
import { route } from "@/lib/http/route";

export const GET = route(
  { summary: "Give a client the newest version, whole", access: "runner" },
  ({ app }) => wholeVersion(app),
);
