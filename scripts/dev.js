import { install, tool } from "./project.js";

// Pages and routes reload as they change. The command and the workers are built once, here.
install();
tool("tsdown", ["--log-level", "error"]);
process.env.FLOE_DEV = "1";
process.argv.splice(2, 0, "start");
await import("../bin/floe.js");
