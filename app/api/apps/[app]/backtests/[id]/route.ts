import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { cancelBacktest } from "@/lib/rules/backtest/jobs";
import { backtestOf, findBacktest } from "@/lib/rules/backtest/records";
import { z } from "zod";

const params = z.object({ id: idText });

export const GET = route(
  { summary: "Read a back-test's progress or result", access: "viewer", params },
  async ({ app, params: { id } }) => backtestOf(await findBacktest(app, id)),
);

export const DELETE = route(
  { summary: "Cancel a back-test", access: "editor", params },
  ({ app, params: { id } }) => cancelBacktest(app, id),
);
