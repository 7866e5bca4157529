import { z } from "zod";
import { explainCase } from "@/lib/backtest/changed-cases";
import { idText } from "@/lib/http/input";
import { route } from "@/lib/http/route";

export const GET = route(
  {
    summary: "Explain a changed case in both versions",
    access: "viewer",
    params: z.object({ id: idText, index: idText }),
  },
  ({ app, params }) => explainCase(app, params.id, params.index),
);
