import { deleteApp, getApp, updateApp } from "@/lib/apps/apps";
import { appDetails } from "@/lib/apps/fields";
import { route } from "@/lib/http/route";

export const GET = route({ summary: "Read an app", access: "viewer" }, ({ app }) => getApp(app));

export const PATCH = route(
  { summary: "Rename or describe an app", access: "admin", body: appDetails.partial() },
  ({ caller, app, body }) => updateApp(caller, app, body),
);

export const DELETE = route({ summary: "Delete an app", access: "admin" }, ({ caller, app }) =>
  deleteApp(caller, app),
);
