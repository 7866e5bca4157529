import { route } from "@/lib/access/route";
import { done } from "@/lib/server/openapi/answers/rules";
import { actorOf } from "@/lib/workflows/actors";
import { processParams } from "@/lib/workflows/ids";
import { addComment } from "@/lib/workflows/people/hand-over";
import { z } from "zod";

const body = z.object({ message: z.string().trim().min(1, "write the comment").max(5000) });

export const POST = route(
  {
    summary: "Comment on a process",
    access: "viewer",
    params: processParams,
    body,
    response: done,
  },
  ({ caller, app, params, body }) => addComment(actorOf(caller), app, params.process, body.message),
);
