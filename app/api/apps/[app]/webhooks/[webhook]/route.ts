import { route } from "@/lib/access/route";
import {
  changeWebhook,
  removeWebhook,
  webhookChange,
  webhookParams,
} from "@/lib/server/webhooks/webhooks";

export const PATCH = route(
  { summary: "Change a webhook", access: "admin", params: webhookParams, body: webhookChange },
  ({ caller, app, params, body }) => changeWebhook(caller, app, params.webhook, body),
);

export const DELETE = route(
  { summary: "Remove a webhook", access: "admin", params: webhookParams },
  ({ caller, app, params }) => removeWebhook(caller, app, params.webhook),
);
