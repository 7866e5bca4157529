import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { deleteBackup } from "@/lib/rules/versions/backups";
import { z } from "zod";

export const DELETE = route(
  { summary: "Delete a backup", access: "publisher", params: z.object({ backup: idText }) },
  ({ caller, app, params }) => deleteBackup(caller, app, params.backup),
);
