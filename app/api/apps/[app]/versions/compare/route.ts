import { z } from "zod";
import { idText } from "@/lib/http/input";
import { route } from "@/lib/http/route";
import { comparePoints } from "@/lib/versions/compare";
import { pointText } from "@/lib/versions/points";

export const GET = route(
  {
    summary: "Compare two versions or backups",
    access: "viewer",
    query: z.object({ from: pointText, to: pointText, rule: idText.optional() }),
  },
  ({ app, query }) => comparePoints(app, query),
);
