import { cleanUp } from "@/lib/rules/clean-up/clean-up";
import { route } from "@/lib/access/route";

export const POST = route(
  { summary: "Clear away unused nodes", access: "admin" },
  ({ caller, app }) => cleanUp(caller, app),
);
