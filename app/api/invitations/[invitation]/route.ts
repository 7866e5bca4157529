import { withdrawInvitation } from "@/lib/access/accounts/invitations";
import { route } from "@/lib/access/route";
import { z } from "zod";

export const DELETE = route(
  {
    summary: "Withdraw an invitation",
    access: "admin",
    params: z.object({ invitation: z.string() }),
  },
  ({ caller, params }) => withdrawInvitation(caller, params.invitation),
);
