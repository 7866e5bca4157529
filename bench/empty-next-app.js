import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");
const next = join(root, "node_modules/next/dist/bin/next");
const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1" };

/** Builds and starts a Next.js app whose one route, POST /empty, does nothing. */
export async function startEmptyNextApp() {
  // Inside the project, so that it finds the same Next.js.
  mkdirSync(join(root, "dist"), { recursive: true });
  const folder = mkdtempSync(join(root, "dist/empty-app-"));
  const config = { turbopack: { root }, poweredByHeader: false };
  mkdirSync(join(folder, "app/empty"), { recursive: true });
  writeFileSync(join(folder, "next.config.mjs"), `export default ${JSON.stringify(config)};`);
  writeFileSync(join(folder, "app/empty/route.js"), "export const POST = () => Response.json({});");
  const remove = () => rmSync(folder, { recursive: true, force: true });
  try {
    execFileSync(process.execPath, [next, "build", folder], { env, cwd: folder });
  } catch (error) {
    remove();
    throw error;
  }
  const args = [next, "start", folder, "--hostname", "127.0.0.1", "--port", "0"];
  const child = spawn(process.execPath, args, { env, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  const url = await new Promise((resolve, reject) => {
    child.stdout.on("data", (chunk) => {
      const address = /http:\/\/127\.0\.0\.1:\d+/.exec(chunk)?.[0];
      if (address) resolve(address);
    });
    exited.then(() => reject(new Error("The empty Next.js app did not start.")));
  });
  async function stop() {
    child.kill("SIGKILL");
    await exited;
    remove();
  }
  return { url, stop };
}
