import { z } from "zod";
import { addFile, bodyOf } from "@/lib/rules/backtest/files";
import { route } from "@/lib/access/route";

export const POST = route(
  {
    summary: "Keep a file of cases for back-tests",
    access: "editor",
    query: z.object({ name: z.string().trim().min(1).max(255) }),
    status: 201,
  },
  ({ app, query, request }) => addFile(app, query.name, bodyOf(request)),
);
