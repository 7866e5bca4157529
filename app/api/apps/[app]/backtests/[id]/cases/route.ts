import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { readChangedCases } from "@/lib/rules/backtest/changed-cases";
import { z } from "zod";

export const GET = route(
  {
    summary: "List a back-test's changed cases",
    access: "viewer",
    params: z.object({ id: idText }),
    query: z.object({
      from: idText.default(0),
      count: idText.pipe(z.number().min(1).max(200)).default(20),
    }),
  },
  async ({ app, params, query }) => ({
    cases: await readChangedCases(app, params.id, query.from, query.count),
  }),
);
