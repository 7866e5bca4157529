import type { ChildProcess } from "node:child_process";
import type { Worker, WorkerOptions } from "node:worker_threads";
import { settings } from "./settings";

// The bundler must not see these loads: what it makes of them does not survive `npm pack`.

/** Loads one of the package's run-time dependencies. */
export function loadPackage<T>(name: "libsql" | "next" | "pg" | "pg-boss" | "pino"): T {
  const { createRequire } = process.getBuiltinModule("module");
  return createRequire(`${settings().root}/package.json`)(name) as T;
}

/** The source of a library that runs in the sandbox. */
export function packageSource(name: "big.js" | "dayjs"): string {
  const { createRequire } = process.getBuiltinModule("module");
  const path = createRequire(`${settings().root}/package.json`).resolve(name);
  return process.getBuiltinModule("fs").readFileSync(path, "utf8");
}

/** Starts the thread built from the file `NAME.worker.ts`, wherever under lib/ that lies. */
export function startWorker(name: string, options?: WorkerOptions): Worker {
  const threads = process.getBuiltinModule("worker_threads");
  return new threads.Worker(`${settings().root}/dist/${name}.worker.mjs`, options);
}

/** The same as a process of its own, whose standard error is for the caller to read. */
export function forkWorker(name: string, heapMb: number): ChildProcess {
  const { fork } = process.getBuiltinModule("child_process");
  return fork(`${settings().root}/dist/${name}.worker.mjs`, {
    execArgv: [`--max-old-space-size=${heapMb}`],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
}
