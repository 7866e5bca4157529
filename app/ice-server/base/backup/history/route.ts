import { iceId, iceRoute, inApp } from "@/lib/compat/ice/ice-route";
import { backupPage } from "@/lib/compat/ice/lists";

const query = inApp.extend({ iceId, pageNum: iceId.optional(), pageSize: iceId.optional() });

export const GET = iceRoute(
  { summary: "List a rule's backups", access: "viewer", query },
  ({ app, query }) => backupPage(app, query.iceId, query),
);
export const POST = GET;
