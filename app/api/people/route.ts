import { requireOrganisationAdmin } from "@/lib/access/accounts/caller";
import { invitationsOf } from "@/lib/access/accounts/invitations";
import { peopleOf } from "@/lib/access/accounts/person";
import { route } from "@/lib/access/route";

export const GET = route(
  { summary: "List people and open invitations", access: "admin" },
  async ({ caller }) => {
    requireOrganisationAdmin(caller);
    const { organisation } = caller;
    return { people: await peopleOf(organisation), invitations: await invitationsOf(organisation) };
  },
);
