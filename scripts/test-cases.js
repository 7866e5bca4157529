import { existsSync } from "node:fs";
import { join } from "node:path";
import { root, tool } from "./project.js";

// Other projects' public cases lie beside the checkout, so a plain clone has none.

if (existsSync(join(root, "../shared/cases"))) {
  tool("vitest", ["run", "--project", "cases", ...process.argv.slice(2)]);
} else {
  console.log("Skipped, because there is no ../shared/cases to read these tests' cases from:");
  tool("vitest", ["list", "--project", "cases", "--filesOnly"]);
}
