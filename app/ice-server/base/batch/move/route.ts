import { batch, selectionOf, toFolder } from "@/lib/compat/ice/folders";
import { changeRoute, postRequired } from "@/lib/compat/ice/ice-route";
import { folderAt } from "@/lib/compat/ice/inputs";
import { moveItems } from "@/lib/rules/organise/move";

export const GET = postRequired;

export const POST = changeRoute(
  { summary: "Move rules and folders", access: "editor", body: batch.extend(toFolder) },
  async (caller, body, options) => {
    const to = folderAt(body.targetPath);
    await moveItems(caller, body.app, { ...options, ...selectionOf(body), to });
  },
);
