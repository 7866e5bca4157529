import { route } from "@/lib/access/route";
import { id } from "@/lib/rules/core/schemas";
import { listBin, purgeBin } from "@/lib/rules/organise/bin";
import { z } from "zod";

export const GET = route({ summary: "List deleted rules", access: "viewer" }, ({ app }) =>
  listBin(app),
);

export const DELETE = route(
  {
    summary: "Remove deleted rules for good",
    access: "admin",
    body: z.object({ entries: z.array(id).min(1) }),
  },
  ({ caller, app, body }) => purgeBin(caller, app, body.entries),
);
