import { readFileSync } from "node:fs";
import { join } from "node:path";

/** A path among the public cases, which lie beside the checkout and never enter it. */
export function sharedCases(...parts: string[]): string {
  return join(import.meta.dirname, "../../../shared/cases", ...parts);
}

/** The cases of a JSON Lines file, one for each line. */
export function readCases(file: string) {
  const lines = readFileSync(file, "utf8").split("\n");
  return lines.filter((line) => line.trim() !== "").map((line) => JSON.parse(line));
}
