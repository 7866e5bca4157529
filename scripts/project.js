import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

// These scripts run before anything is installed, so they use Node alone.

export const root = dirname(import.meta.dirname);

/** Runs a command in the project, and ends this process if it fails. */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    stdio: "inherit",
    shell: process.platform === "win32" && command !== process.execPath,
    ...options,
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1", ...options.env },
  });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs a tool from node_modules. */
export function tool(name, args, options) {
  run(join(root, "node_modules", ".bin", name), args, options);
}

/** Does `work` unless `stamp` shows that it was done for these very files. */
export function whenChanged(stamp, paths, work, { force = false } = {}) {
  const file = join(root, stamp);
  const before = hashOf(paths);
  if (!force && existsSync(file) && readFileSync(file, "utf8") === before) return;
  work();
  writeFileSync(file, before);
}

export function install() {
  whenChanged("node_modules/.floe-installed", ["package-lock.json"], () => {
    if (wasInstalledByHand()) return;
    console.error("Installing Floe's packages…");
    run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
  });
}

/** Someone ran `npm ci` or `npm install` themselves, after the lock file last changed. */
function wasInstalledByHand() {
  const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const hasTools = existsSync(join(root, "node_modules", "tsdown"));
  return hasTools && changedAt("node_modules/.package-lock.json") >= changedAt("package-lock.json");
}

function hashOf(paths) {
  const hash = createHash("sha256");
  const add = (path) => {
    const full = join(root, path);
    if (!existsSync(full) || path.endsWith(".test.ts")) return;
    if (!statSync(full).isDirectory()) hash.update(path).update(readFileSync(full));
    else for (const name of readdirSync(full).sort()) add(`${path}/${name}`);
  };
  paths.forEach(add);
  return hash.digest("hex");
}
