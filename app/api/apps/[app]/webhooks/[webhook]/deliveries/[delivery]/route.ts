import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { sendAgain } from "@/lib/server/webhooks/deliveries";
import { webhookParams } from "@/lib/server/webhooks/webhooks";

export const POST = route(
  {
    summary: "Send a delivery again",
    access: "admin",
    params: webhookParams.extend({ delivery: idText }),
  },
  ({ app, params }) => sendAgain(app, params.webhook, params.delivery),
);
