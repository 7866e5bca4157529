import { route } from "@/lib/access/route";
import { MAX_EXPORT_BYTES } from "@/lib/rules/transfer/export-file";
import { folderRequest } from "@/lib/server/files/comparison";
import { pull } from "@/lib/server/files/pull";

export const POST = route(
  {
    summary: "Give the files that bring a folder up to date with the app",
    access: "editor",
    body: folderRequest,
    maxBytes: MAX_EXPORT_BYTES,
  },
  ({ caller, app, body }) => pull(caller, app, body),
);
