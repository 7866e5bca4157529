import { route } from "@/lib/access/route";
import { listDeliveries, sendTest } from "@/lib/server/webhooks/deliveries";
import { webhookParams } from "@/lib/server/webhooks/webhooks";

export const GET = route(
  { summary: "List a webhook's deliveries", access: "admin", params: webhookParams },
  ({ app, params }) => listDeliveries(app, params.webhook),
);

export const POST = route(
  { summary: "Send a webhook a test", access: "admin", params: webhookParams },
  ({ caller, app, params }) => sendTest(caller, app, params.webhook),
);
