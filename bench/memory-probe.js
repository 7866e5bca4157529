import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** Loaded into a process: when asked through a file, it collects garbage and writes its heap's size. */
const listener = (file) => `
  const fs = require("node:fs");
  const file = ${JSON.stringify(file)};
  if (require("node:worker_threads").isMainThread) setInterval(() => {
    if (!fs.existsSync(file + ".asked")) return;
    gc();
    gc();
    fs.writeFileSync(file + ".heap", String(process.memoryUsage().heapUsed));
    fs.rmSync(file + ".asked");
  }, 200).unref();`;

/** Measures other processes' heaps. It keeps its files in `folder`. */
export function memoryProbe(folder) {
  const files = new Map();
  return {
    /** `start` starts one Node process, which inherits the probe. */
    async watch(name, start) {
      const file = join(folder, `probe-${files.size}`);
      files.set(name, file);
      writeFileSync(`${file}.cjs`, listener(file));
      const { NODE_OPTIONS = "" } = process.env;
      process.env.NODE_OPTIONS = `--expose-gc --require ${JSON.stringify(`${file}.cjs`)}`;
      return start().finally(() => (process.env.NODE_OPTIONS = NODE_OPTIONS));
    },
    /** Bytes in use, by name. */
    async heaps() {
      const heaps = {};
      for (const [name, file] of files) {
        writeFileSync(`${file}.asked`, "");
        for (let looks = 0; looks < 600 && existsSync(`${file}.asked`); looks++) await sleep(50);
        heaps[name] = Number(readFileSync(`${file}.heap`, "utf8"));
        rmSync(`${file}.heap`);
      }
      return heaps;
    },
  };
}
