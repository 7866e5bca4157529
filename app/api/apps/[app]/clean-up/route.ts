import { cleanUp } from "@/lib/clean-up/clean-up";
import { route } from "@/lib/http/route";

export const POST = route(
  { summary: "Clear away unused nodes", access: "admin" },
  ({ caller, app }) => cleanUp(caller, app),
);
