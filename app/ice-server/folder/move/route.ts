import { inFolder, toFolder } from "@/lib/compat/ice/folders";
import { changeRoute, postRequired } from "@/lib/compat/ice/ice-route";
import { folderAt } from "@/lib/compat/ice/inputs";
import { moveItems } from "@/lib/rules/organise/move";

export const GET = postRequired;

export const POST = changeRoute(
  { summary: "Move a folder", access: "editor", body: inFolder.extend(toFolder) },
  async (caller, { app, path, targetPath }, options) => {
    await moveItems(caller, app, { ...options, folders: [path], to: folderAt(targetPath) });
  },
);
