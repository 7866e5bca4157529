import { route } from "@/lib/access/route";
import { releaseOptions } from "@/lib/rules/core/schemas";
import { createFolder } from "@/lib/rules/organise/folders";
import { renameFolder } from "@/lib/rules/organise/move";
import { z } from "zod";

export const POST = route(
  { summary: "Create a folder", access: "editor", body: z.object({ path: z.string().trim() }) },
  ({ caller, app, body }) => createFolder(caller, app, body.path),
);

export const PATCH = route(
  {
    summary: "Rename a folder",
    access: "editor",
    body: releaseOptions.extend({ path: z.string(), name: z.string().trim() }),
  },
  ({ caller, app, body }) => renameFolder(caller, app, body),
);
