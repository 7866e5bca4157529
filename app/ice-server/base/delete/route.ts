import { deletePresent } from "@/lib/compat/ice/folders";
import { iceId, iceRoute, postRequired } from "@/lib/compat/ice/ice-route";
import { releaseQuery } from "@/lib/rules/core/schemas";

export const GET = postRequired;

export const POST = iceRoute(
  {
    summary: "Put a rule in the bin",
    access: "editor",
    query: releaseQuery.extend({ app: iceId, id: iceId }),
  },
  ({ caller, app, query }) => deletePresent(caller, app, { rules: [query.id] }, query),
);
