import { route } from "@/lib/access/route";
import { processParams } from "@/lib/workflows/ids";
import { moveProcess, reason } from "@/lib/workflows/processes/manage-process";
import { z } from "zod";

const body = z.object({ state: z.string().optional(), reason, revision: z.int().optional() });

export const POST = route(
  {
    summary: "Move a process to a state, or without one cancel it",
    access: "admin",
    params: processParams,
    body,
  },
  ({ caller, app, params, body }) => moveProcess(caller, app, params.process, body),
);
