import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { comparePoints } from "@/lib/rules/versions/compare";
import { pointText } from "@/lib/rules/versions/points";
import { z } from "zod";

export const GET = route(
  {
    summary: "Compare two versions or backups",
    access: "viewer",
    query: z.object({ from: pointText, to: pointText, rule: idText.optional() }),
  },
  ({ app, query }) => comparePoints(app, query),
);
