import { iceId, iceRoute, inApp } from "@/lib/ice-api/ice-route";
import { backupPage } from "@/lib/ice-api/lists";

const query = inApp.extend({ iceId, pageNum: iceId.optional(), pageSize: iceId.optional() });

export const GET = iceRoute(
  { summary: "List a rule's backups", access: "viewer", query },
  ({ app, query }) => backupPage(app, query.iceId, query),
);
export const POST = GET;
