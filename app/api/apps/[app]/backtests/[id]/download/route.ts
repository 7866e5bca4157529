import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { downloadChangedCases } from "@/lib/rules/backtest/changed-cases";
import { z } from "zod";

export const GET = route(
  {
    summary: "Download a back-test's changed cases as CSV",
    access: "viewer",
    params: z.object({ id: idText }),
  },
  ({ app, params }) => downloadChangedCases(app, params.id),
);
