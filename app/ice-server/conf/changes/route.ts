import { iceId, iceRoute, inApp } from "@/lib/compat/ice/ice-route";
import { optional } from "@/lib/compat/ice/inputs";
import { confChanges } from "@/lib/compat/ice/trees";

export const GET = iceRoute(
  {
    summary: "List a rule's drafted nodes",
    access: "viewer",
    query: inApp.extend({ iceId, confId: optional(iceId) }),
  },
  ({ query }) => confChanges(query),
);
export const POST = GET;
