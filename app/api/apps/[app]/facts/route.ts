import { route } from "@/lib/access/route";
import { changeFactList, factListChange, readFactList } from "@/lib/rules/core/fact-list";
import { factList } from "@/lib/server/openapi/answers/rules";

export const GET = route(
  { summary: "Read the fact list and samples", access: "viewer", response: factList },
  ({ app }) => readFactList(app),
);

export const PATCH = route(
  {
    summary: "Change the fact list or samples",
    access: "editor",
    body: factListChange,
    response: factList,
  },
  ({ app, body }) => changeFactList(app, body),
);
