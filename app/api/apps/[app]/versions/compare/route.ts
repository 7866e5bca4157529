import { z } from "zod";
import { idText } from "@/lib/platform/http/input";
import { route } from "@/lib/access/route";
import { comparePoints } from "@/lib/rules/versions/compare";
import { pointText } from "@/lib/rules/versions/points";

export const GET = route(
  {
    summary: "Compare two versions or backups",
    access: "viewer",
    query: z.object({ from: pointText, to: pointText, rule: idText.optional() }),
  },
  ({ app, query }) => comparePoints(app, query),
);
