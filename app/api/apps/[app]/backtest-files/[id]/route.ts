import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { removeFile } from "@/lib/rules/backtest/files";
import { z } from "zod";

export const DELETE = route(
  { summary: "Remove a file of cases", access: "editor", params: z.object({ id: idText }) },
  ({ app, params }) => removeFile(app, params.id),
);
