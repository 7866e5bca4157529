import { requireRole } from "@/lib/access/accounts/authorise";
import { route } from "@/lib/access/route";
import { MAX_EXPORT_BYTES } from "@/lib/rules/transfer/export-file";
import { push, pushRequest } from "@/lib/server/files/push";

export const POST = route(
  {
    summary: "Take the changes in a folder of files, as drafts or published",
    access: "editor",
    body: pushRequest,
    maxBytes: MAX_EXPORT_BYTES,
  },
  ({ caller, app, body }) => {
    if (body.publish) requireRole(caller, "publisher");
    return push(caller, app, body);
  },
);
