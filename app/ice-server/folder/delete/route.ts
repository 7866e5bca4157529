import { inFolder } from "@/lib/compat/ice/folders";
import { changeRoute, postRequired } from "@/lib/compat/ice/ice-route";
import { deleteItems } from "@/lib/rules/organise/delete-items";

export const GET = postRequired;

export const POST = changeRoute(
  { summary: "Remove a folder, and put its rules in the bin", access: "editor", body: inFolder },
  async (caller, { app, path }, options) => {
    const { folders, rules } = await deleteItems(caller, app, { ...options, folders: [path] });
    // Ice counts only the folders inside it.
    return { folderCount: folders - 1, baseCount: rules.length };
  },
);
