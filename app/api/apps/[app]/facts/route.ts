import { changeFactList, factListChange, readFactList } from "@/lib/facts/fact-list";
import { route } from "@/lib/http/route";

export const GET = route(
  { summary: "Read the fact list and samples", access: "viewer" },
  ({ app }) => readFactList(app),
);

export const PATCH = route(
  { summary: "Change the fact list or samples", access: "editor", body: factListChange },
  ({ app, body }) => changeFactList(app, body),
);
