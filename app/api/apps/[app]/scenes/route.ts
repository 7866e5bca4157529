import { route } from "@/lib/http/route";
import { listScenes } from "@/lib/organise/scenes";

export const GET = route({ summary: "List scenes with their rules", access: "viewer" }, ({ app }) =>
  listScenes(app),
);
