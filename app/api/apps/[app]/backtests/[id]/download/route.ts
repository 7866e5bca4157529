import { z } from "zod";
import { downloadChangedCases } from "@/lib/backtest/changed-cases";
import { idText } from "@/lib/http/input";
import { route } from "@/lib/http/route";

export const GET = route(
  {
    summary: "Download a back-test's changed cases as CSV",
    access: "viewer",
    params: z.object({ id: idText }),
  },
  ({ app, params }) => downloadChangedCases(app, params.id),
);
