import { route } from "@/lib/access/route";
import { listScenes } from "@/lib/rules/running/scenes";
import { sceneList } from "@/lib/server/openapi/answers/rules";

export const GET = route(
  { summary: "List scenes with their rules", access: "viewer", response: sceneList },
  ({ app }) => listScenes(app),
);
