import { z } from "zod";
import { removeFile } from "@/lib/rules/backtest/files";
import { idText } from "@/lib/platform/http/input";
import { route } from "@/lib/access/route";

export const DELETE = route(
  { summary: "Remove a file of cases", access: "editor", params: z.object({ id: idText }) },
  ({ app, params }) => removeFile(app, params.id),
);
