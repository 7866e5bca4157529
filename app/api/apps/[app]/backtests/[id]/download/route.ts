import { z } from "zod";
import { downloadChangedCases } from "@/lib/rules/backtest/changed-cases";
import { idText } from "@/lib/platform/http/input";
import { route } from "@/lib/access/route";

export const GET = route(
  {
    summary: "Download a back-test's changed cases as CSV",
    access: "viewer",
    params: z.object({ id: idText }),
  },
  ({ app, params }) => downloadChangedCases(app, params.id),
);
