import { setManager } from "@/lib/access/people/managers";
import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { z } from "zod";

export const PUT = route(
  {
    summary: "Set a person's manager, by address",
    access: "admin",
    params: z.object({ person: idText }),
    body: z.object({ manager: z.string().max(254) }),
  },
  ({ caller, params, body }) => setManager(caller, params.person, body.manager),
);
