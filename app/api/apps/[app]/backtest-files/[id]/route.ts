import { z } from "zod";
import { removeFile } from "@/lib/backtest/files";
import { idText } from "@/lib/http/input";
import { route } from "@/lib/http/route";

export const DELETE = route(
  { summary: "Remove a file of cases", access: "editor", params: z.object({ id: idText }) },
  ({ app, params }) => removeFile(app, params.id),
);
