import { requireOrganisationAdmin } from "@/lib/accounts/caller";
import { invitationsOf } from "@/lib/accounts/invitations";
import { peopleOf } from "@/lib/accounts/person";
import { route } from "@/lib/http/route";

export const GET = route(
  { summary: "List people and open invitations", access: "admin" },
  async ({ caller }) => {
    requireOrganisationAdmin(caller);
    const { organisation } = caller;
    return { people: await peopleOf(organisation), invitations: await invitationsOf(organisation) };
  },
);
