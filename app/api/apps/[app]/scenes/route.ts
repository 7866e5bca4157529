import { route } from "@/lib/access/route";
import { listScenes } from "@/lib/rules/running/scenes";

export const GET = route({ summary: "List scenes with their rules", access: "viewer" }, ({ app }) =>
  listScenes(app),
);
