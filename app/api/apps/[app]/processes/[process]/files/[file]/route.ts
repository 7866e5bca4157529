import { route } from "@/lib/access/route";
import { actorOf } from "@/lib/workflows/actors";
import { processParams } from "@/lib/workflows/ids";
import { downloadFile } from "@/lib/workflows/views/process-view";
import { z } from "zod";

export const GET = route(
  {
    summary: "Download a process's file",
    access: "viewer",
    params: processParams.extend({ file: z.string() }),
  },
  ({ caller, app, params }) => downloadFile(actorOf(caller), app, params.process, params.file),
);
