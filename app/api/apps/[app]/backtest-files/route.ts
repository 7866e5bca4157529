import { route } from "@/lib/access/route";
import { addFile, bodyOf } from "@/lib/rules/backtest/files";
import { z } from "zod";

export const POST = route(
  {
    summary: "Keep a file of cases for back-tests",
    access: "editor",
    query: z.object({ name: z.string().trim().min(1).max(255) }),
    status: 201,
  },
  ({ app, query, request }) => addFile(app, query.name, bodyOf(request)),
);
