import { passwordField } from "@/lib/access/accounts/fields";
import { changeOwnPassword } from "@/lib/access/accounts/passwords";
import { route } from "@/lib/access/route";
import { z } from "zod";

export const PUT = route(
  {
    summary: "Change one's own password",
    access: "viewer",
    body: z.object({ current: z.string(), password: passwordField }),
  },
  ({ caller, body, request }) => changeOwnPassword(caller, body, request.headers),
);
