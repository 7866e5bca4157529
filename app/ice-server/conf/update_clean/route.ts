import { iceId, iceRoute, inApp, postRequired } from "@/lib/compat/ice/ice-route";
import { discardDraft } from "@/lib/rules/core/drafts";

export const GET = postRequired;

export const POST = iceRoute(
  { summary: "Discard a rule's draft", access: "editor", query: inApp.extend({ iceId }) },
  ({ app, query }) => discardDraft(app, query.iceId),
);
