import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { explainCase } from "@/lib/rules/backtest/changed-cases";
import { z } from "zod";

export const GET = route(
  {
    summary: "Explain a changed case in both versions",
    access: "viewer",
    params: z.object({ id: idText, index: idText }),
  },
  ({ app, params }) => explainCase(app, params.id, params.index),
);
