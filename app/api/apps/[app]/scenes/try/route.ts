import { route } from "@/lib/access/route";
import { sceneInputs, sceneTry, tryScene } from "@/lib/rules/running/scenes";
import { sceneAnswer } from "@/lib/server/openapi/answers/rules";
import { z } from "zod";

export const GET = route(
  {
    summary: "List the facts that a scene reads",
    access: "viewer",
    query: z.object({ scene: z.string(), drafts: z.stringbool().default(false) }),
  },
  ({ app, query }) => sceneInputs(app, query),
);

export const POST = route(
  { summary: "Try every rule of a scene", access: "viewer", body: sceneTry, response: sceneAnswer },
  ({ app, body }) => tryScene(app, body),
);
