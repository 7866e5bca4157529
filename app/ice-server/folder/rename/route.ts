import { inFolder } from "@/lib/compat/ice/folders";
import { changeRoute, postRequired } from "@/lib/compat/ice/ice-route";
import { renameFolder } from "@/lib/rules/organise/move";
import { z } from "zod";

export const GET = postRequired;

export const POST = changeRoute(
  {
    summary: "Rename a folder",
    access: "editor",
    body: inFolder.extend({ newName: z.string().trim() }),
  },
  async (caller, { app, path, newName }, options) => {
    await renameFolder(caller, app, { ...options, path, name: newName });
  },
);
