import { iceId, iceRoute, postRequired } from "@/lib/compat/ice/ice-route";
import { Refusal } from "@/lib/platform/refusal";
import { releaseQuery } from "@/lib/rules/core/schemas";
import { publishRule } from "@/lib/rules/versions/publish";

export const GET = postRequired;

export const POST = iceRoute(
  {
    summary: "Publish a rule's draft, if it has one",
    access: "publisher",
    query: releaseQuery.extend({ app: iceId, iceId }),
  },
  async ({ caller, app, query }) => {
    await publishRule(caller, app, query.iceId, query).catch((error: unknown) => {
      if (!(error instanceof Refusal && error.code === "nothing_to_publish")) throw error;
    });
    return [];
  },
);
