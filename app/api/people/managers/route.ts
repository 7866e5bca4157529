import { importManagers } from "@/lib/access/people/managers";
import { route } from "@/lib/access/route";
import { MEGABYTE } from "@/lib/platform/http/read-body";
import { z } from "zod";

export const POST = route(
  {
    summary: "Set managers from the text of a CSV file",
    access: "admin",
    body: z.object({ csv: z.string() }),
    maxBytes: 5 * MEGABYTE,
  },
  ({ caller, body }) => importManagers(caller, body.csv),
);
