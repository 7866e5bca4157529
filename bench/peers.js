import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

/** Imports one of the engines in bench/package.json, installing them at first use. */
export function peer(name) {
  if (!existsSync(new URL(`node_modules/${name}`, import.meta.url))) {
    console.error("Installing the engines to compare with…");
    const cwd = new URL(".", import.meta.url);
    execSync("npm install --prefix . --no-package-lock --no-audit --no-fund", {
      cwd,
      stdio: ["ignore", 2, 2],
    });
  }
  return import(name);
}
