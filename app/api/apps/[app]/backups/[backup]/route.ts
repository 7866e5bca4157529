import { z } from "zod";
import { idText } from "@/lib/http/input";
import { route } from "@/lib/http/route";
import { deleteBackup } from "@/lib/versions/backups";

export const DELETE = route(
  { summary: "Delete a backup", access: "publisher", params: z.object({ backup: idText }) },
  ({ caller, app, params }) => deleteBackup(caller, app, params.backup),
);
