import { install, run, tool } from "./project.js";

install();
run(process.execPath, ["scripts/build.js"]);
for (const script of ["lint", "typecheck", "test:unit"]) run("npm", ["run", script]);
tool("playwright", ["test"]);
