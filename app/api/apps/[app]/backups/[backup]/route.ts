import { z } from "zod";
import { idText } from "@/lib/platform/http/input";
import { route } from "@/lib/access/route";
import { deleteBackup } from "@/lib/rules/versions/backups";

export const DELETE = route(
  { summary: "Delete a backup", access: "publisher", params: z.object({ backup: idText }) },
  ({ caller, app, params }) => deleteBackup(caller, app, params.backup),
);
