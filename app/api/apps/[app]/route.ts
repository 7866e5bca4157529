import { deleteApp, getApp, updateApp } from "@/lib/access/apps/apps";
import { appDetails } from "@/lib/access/apps/fields";
import { route } from "@/lib/access/route";

export const GET = route({ summary: "Read an app", access: "viewer" }, ({ app }) => getApp(app));

export const PATCH = route(
  { summary: "Rename or describe an app", access: "admin", body: appDetails.partial() },
  ({ caller, app, body }) => updateApp(caller, app, body),
);

export const DELETE = route({ summary: "Delete an app", access: "admin" }, ({ caller, app }) =>
  deleteApp(caller, app),
);
