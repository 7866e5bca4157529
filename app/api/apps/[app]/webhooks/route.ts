import { route } from "@/lib/access/route";
import { addWebhook, listWebhooks, newWebhook } from "@/lib/server/webhooks/webhooks";

export const GET = route({ summary: "List an app's webhooks", access: "admin" }, ({ app }) =>
  listWebhooks(app),
);

export const POST = route(
  { summary: "Add a webhook", access: "admin", body: newWebhook, status: 201 },
  ({ caller, app, body }) => addWebhook(caller, app, body),
);
