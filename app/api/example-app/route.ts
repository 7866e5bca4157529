import { addExampleApp } from "@/lib/examples/add-example";
import { route } from "@/lib/http/route";

export const POST = route({ summary: "Add the example app", access: "admin" }, ({ caller }) =>
  addExampleApp(caller),
);
