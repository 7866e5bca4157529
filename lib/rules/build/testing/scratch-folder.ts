import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";

/** An application's folder, with this project's packages. It lasts for one test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "floe-build-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
  return folder;
}
