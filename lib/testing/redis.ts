import { spawn } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { onFreePort } from "./free-port";

export type TestRedis = Awaited<ReturnType<typeof startRedis>>;

/** The redis-server on PATH, on loopback, keeping nothing on disk. */
export function startRedis() {
  return onFreePort(async (port) => {
    const args = [
      "--port",
      String(port),
      "--bind",
      "127.0.0.1",
      "--save",
      "",
      "--dbfilename",
      `floe-test-${port}.rdb`,
    ];
    const child = spawn("redis-server", args, {
      cwd: tmpdir(),
      stdio: ["ignore", "pipe", "inherit"],
    });
    const exited = once(child, "exit");
    let output = "";
    await new Promise<void>((resolve, reject) => {
      child.stdout.on("data", (chunk) => {
        output += chunk;
        if (output.includes("Ready to accept connections")) resolve();
      });
      exited.then(() => reject(new Error(`Redis did not start:\n${output}`)), reject);
    });
    return {
      port,
      url: `redis://127.0.0.1:${port}`,
      async stop() {
        child.kill();
        await exited;
      },
    };
  });
}
