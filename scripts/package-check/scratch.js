import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

// Projects and processes in a temporary folder, which `clearAway` ends and removes.

const scratch = mkdtempSync(join(tmpdir(), "floe-package-"));
const running = [];
const environment = { ...process.env, DATABASE_URL: "", NEXT_TELEMETRY_DISABLED: "1" };
let node = process.execPath;

export function output(cwd, command, ...args) {
  const stdio = ["ignore", "pipe", "inherit"];
  return execFileSync(command, args, { cwd, env: environment, encoding: "utf8", stdio }).trim();
}

/** Gives the path of a folder's tarball, which must not have grown past `mostMb`. */
export function pack(folder, mostMb) {
  const report = output(folder, "npm", "pack", "--json", "--pack-destination", scratch);
  const [{ filename, size }] = Object.values(JSON.parse(report));
  console.log(`${filename}: ${(size / 1e6).toFixed(1)} MB`);
  assert.ok(size <= mostMb * 1e6, `${filename} is over ${mostMb} MB. See "npm pack --dry-run".`);
  return join(scratch, filename);
}

/** Installs packages into a new project, which is empty or a copy of `template`. */
export function newProject(name, packages, template) {
  console.log(`Installing ${name}…`);
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  if (template) cpSync(template, folder, { recursive: true });
  output(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...packages);
  return folder;
}

/** From now on, everything runs on this major version of Node, from npm's package of it. */
export function useNode(major) {
  const folder = newProject(`node-${major}`, ["--ignore-scripts=false", `node@${major}`]);
  const bin = join(folder, "node_modules/node/bin");
  node = join(bin, "node");
  environment.PATH = bin + delimiter + environment.PATH;
  assert.ok(output(folder, "node", "--version").startsWith(`v${major}.`));
}

/** Starts a server, and gives the address that it prints. */
export function serve(cwd, args, env) {
  const child = spawn(node, args, {
    cwd,
    env: { ...environment, XDG_CACHE_HOME: scratch, FLOE_LOG_LEVEL: "warn", ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  running.push({ child, exited: once(child, "exit") });
  return new Promise((resolve, reject) => {
    child.stdout.on("data", (chunk) => {
      const address = /http:\/\/127\.0\.0\.1:\d+/.exec(chunk)?.[0];
      if (address) resolve(address);
    });
    child.on("exit", () => reject(new Error(`${args.join(" ")} ended before it was ready.`)));
  });
}

/** The last one first, so that no client outlives its server. */
export async function stopServers() {
  for (const { child, exited } of running.splice(0).reverse()) {
    child.kill();
    await exited;
  }
}

export async function clearAway() {
  await stopServers();
  rmSync(scratch, { recursive: true, force: true });
}
