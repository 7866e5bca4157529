import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

/** The built Floe under test. */
export const ROOT = process.env.FLOE_TEST_ROOT ?? join(import.meta.dirname, "../..");
const BIN = join(ROOT, "bin/floe.js");

type Env = Record<string, string>;
const environment = (env?: Env) => ({ ...process.env, DATABASE_URL: "", ...env });

/** Runs a `floe` command to its end, and gives what it printed. */
export async function floe(args: string[], env?: Env): Promise<string> {
  const options = { env: environment(env), maxBuffer: 2 ** 28 };
  return (await promisify(execFile)(process.execPath, [BIN, ...args], options)).stdout.trim();
}

export type FloeServer = Awaited<ReturnType<typeof startServer>>;

/** Starts `floe start` on a free port, on a new data folder unless one is given. */
export async function startServer(options: { data?: string; args?: string[]; env?: Env } = {}) {
  const data = options.data ?? mkdtempSync(join(tmpdir(), "floe-e2e-"));
  const args = [BIN, "start", "--port", "0", "--data", data, ...(options.args ?? [])];
  const child = spawn(process.execPath, args, { env: environment(options.env) });
  const exited = once(child, "exit");
  let output = "";
  child.stderr.on("data", (chunk) => (output += chunk));
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on("data", (chunk) => {
      output += chunk;
      const port = /ready at http:\S+:(\d+)/.exec(output)?.[1];
      if (port) resolve(`http://127.0.0.1:${port}`);
    });
    void exited.then(() => reject(new Error(`Floe did not start:\n${output}`)));
  });
  return {
    url,
    data,
    store: join(data, "ice-data"),
    pid: child.pid as number,
    output: () => output,
    token: (role = "admin") =>
      floe(["token", "create", "--role", role, "--data", data], options.env),
    /** Also removes the data folder, if it made it. */
    async stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      await exited;
      if (!options.data) rmSync(data, { recursive: true, force: true });
    },
  };
}
