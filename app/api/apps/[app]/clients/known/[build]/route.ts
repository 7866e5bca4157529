import { route } from "@/lib/access/route";
import { forgetBuild } from "@/lib/rules/clients/known-builds";
import { z } from "zod";

export const DELETE = route(
  {
    summary: "Forget clients that are gone for good",
    access: "admin",
    params: z.object({ build: z.string() }),
  },
  ({ caller, app, params }) => forgetBuild(caller, app, params.build),
);
