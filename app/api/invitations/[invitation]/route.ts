import { z } from "zod";
import { withdrawInvitation } from "@/lib/access/accounts/invitations";
import { route } from "@/lib/access/route";

export const DELETE = route(
  {
    summary: "Withdraw an invitation",
    access: "admin",
    params: z.object({ invitation: z.string() }),
  },
  ({ caller, params }) => withdrawInvitation(caller, params.invitation),
);
