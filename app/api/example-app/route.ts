import { route } from "@/lib/access/route";
import { addExampleApp } from "@/lib/server/examples/add-example";

export const POST = route({ summary: "Add the example app", access: "admin" }, ({ caller }) =>
  addExampleApp(caller),
);
