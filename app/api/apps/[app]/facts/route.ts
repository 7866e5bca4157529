import { route } from "@/lib/access/route";
import { changeFactList, factListChange, readFactList } from "@/lib/rules/core/fact-list";

export const GET = route(
  { summary: "Read the fact list and samples", access: "viewer" },
  ({ app }) => readFactList(app),
);

export const PATCH = route(
  { summary: "Change the fact list or samples", access: "editor", body: factListChange },
  ({ app, body }) => changeFactList(app, body),
);
