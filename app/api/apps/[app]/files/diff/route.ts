import { route } from "@/lib/access/route";
import { MAX_EXPORT_BYTES } from "@/lib/rules/transfer/export-file";
import { folderRequest } from "@/lib/server/files/comparison";
import { diff } from "@/lib/server/files/pull";

export const POST = route(
  {
    summary: "Compare a folder of files with the app",
    access: "editor",
    body: folderRequest,
    maxBytes: MAX_EXPORT_BYTES,
  },
  ({ caller, app, body }) => diff(caller, app, body),
);
