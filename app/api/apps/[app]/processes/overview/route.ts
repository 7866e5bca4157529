import { route } from "@/lib/access/route";
import { readOverview } from "@/lib/workflows/views/overview";

export const GET = route(
  { summary: "Say where processes wait, and which are overdue or stranded", access: "admin" },
  ({ app }) => readOverview(app),
);
