import { route } from "@/lib/access/route";
import { actorOf } from "@/lib/workflows/actors";
import { processParams } from "@/lib/workflows/ids";
import { fileResponse } from "@/lib/workflows/processes/uploads";
import { followedProcess } from "@/lib/workflows/views/process-view";
import { z } from "zod";

export const GET = route(
  {
    summary: "Download a process's file",
    access: "viewer",
    params: processParams.extend({ file: z.string() }),
  },
  async ({ caller, app, params }) =>
    fileResponse(await followedProcess(actorOf(caller), app, params.process), params.file),
);
