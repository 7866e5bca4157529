import { addExampleApp } from "@/lib/server/examples/add-example";
import { route } from "@/lib/access/route";

export const POST = route({ summary: "Add the example app", access: "admin" }, ({ caller }) =>
  addExampleApp(caller),
);
