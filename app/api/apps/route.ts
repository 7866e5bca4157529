import { createApp, listApps } from "@/lib/access/apps/apps";
import { appAnswer, appDetails } from "@/lib/access/apps/fields";
import { route } from "@/lib/access/route";
import { z } from "zod";

export const GET = route(
  { summary: "List apps", access: "viewer", response: z.object({ apps: z.array(appAnswer) }) },
  async ({ caller }) => ({ apps: await listApps(caller) }),
);

export const POST = route(
  { summary: "Create an app", access: "admin", body: appDetails, response: appAnswer },
  ({ caller, body }) => createApp(caller, body),
);
