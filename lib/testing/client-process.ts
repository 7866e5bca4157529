import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { ROOT } from "./server";

const PROGRAM = `
  import { connect } from "floe-engine/client";
  import { defineLeaf } from "floe-engine";
  const leaves = LEAVES;
  const client = await connect({ pollMs: 100, ...JSON.parse(process.argv[1]), leaves });
  process.on("message", async (request) => {
    const answer = await client.run(request).then((runs) => ({ runs }), (e) => ({ error: e.message }));
    process.send({ version: client.version, ...answer });
  });
  process.on("disconnect", () => client.close());
  process.send("ready");
`;

/**
 * An application in a process of its own, on the built `floe-engine` package.
 * `leaves` is the source text of its list of `defineLeaf(...)` calls.
 */
export async function startClient(options: Record<string, unknown>, leaves = "[]") {
  const args = [
    "--input-type=module",
    "-e",
    PROGRAM.replace("LEAVES", () => leaves),
    JSON.stringify(options),
  ];
  const child = spawn(process.execPath, args, {
    cwd: join(ROOT, "engine"),
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  const exited = once(child, "exit");
  const reply = async () => {
    const ended = exited.then(() => Promise.reject(new Error("The client process ended.")));
    return (await Promise.race([once(child, "message"), ended]))[0];
  };
  await reply();
  return {
    /** Gives `{version, runs}` or `{version, error}`. */
    run(request: Record<string, unknown>) {
      child.send(request);
      return reply();
    },
    async stop(signal?: NodeJS.Signals) {
      if (signal) child.kill(signal);
      else if (child.connected) child.disconnect();
      await exited;
    },
  };
}
