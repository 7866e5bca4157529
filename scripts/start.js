import { install, run } from "./project.js";

install();
run(process.execPath, ["scripts/build.js"]);
process.argv.splice(2, 0, "start");
await import("../bin/floe.js");
