import { spawn } from "node:child_process";
import { once } from "node:events";
import { install, root, run } from "./project.js";

async function passes(script) {
  const [status] = await once(
    spawn(`npm run ${script}`, { cwd: root, shell: true, stdio: "inherit" }),
    "exit",
  );
  return status === 0;
}

install();
run(process.execPath, ["scripts/build.js"]);
// Each of these two uses one core.
const checks = await Promise.all([passes("lint"), passes("typecheck")]);
if (checks.includes(false)) process.exit(1);
run("npm", ["run", "test:unit"]);
run("npm", ["run", "test:e2e", "--", "--project", "core"]);
