import { route } from "@/lib/access/route";
import { cleanUp } from "@/lib/rules/clean-up/clean-up";

export const POST = route(
  { summary: "Clear away unused nodes", access: "admin" },
  ({ caller, app }) => cleanUp(caller, app),
);
