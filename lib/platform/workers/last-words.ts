import type { ChildProcess } from "node:child_process";
import { createInterface } from "node:readline";

const MOST_CHARACTERS = 4000;

/** Passes a worker's log on to the server's, and keeps the rest: what Node says as it dies. */
export class LastWords {
  text = "";

  constructor({ stderr }: ChildProcess) {
    if (!stderr) return;
    createInterface(stderr).on("line", (line) => {
      if (line.startsWith("{")) process.stderr.write(`${line}\n`);
      else if (this.text.length < MOST_CHARACTERS) this.text += `${line}\n`;
    });
  }

  get isOutOfMemory(): boolean {
    return /out of memory|invalid (array|size)/i.test(this.text);
  }
}
