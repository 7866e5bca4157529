import type { Fact } from "@/lib/domain/rules/facts/fact";
import type { RuleTest } from "@/lib/domain/rules/rule-tests/rule-test";
import { FILES } from "@/lib/rules/files/file-names";
import { readFiles, type ReadFolder } from "@/lib/rules/files/read-files";
import { testList } from "@/lib/rules/rule-tests/schemas";
import { parseExport } from "@/lib/rules/transfer/export-file";
import type { RuleBook } from "@engine/tree/model";
import { readFile, stat } from "node:fs/promises";
import { filesIn, isRulesFolder } from "./folder-files";

/** Rules that need no server. */
export interface LocalRules {
  /** What `Program.of` takes. `writeExport(book)` is what an engine's `load` takes. */
  book: RuleBook;
  facts: Fact[];
  /** By rule. */
  tests: Map<number, RuleTest[]>;
  /** Where a problem's node or rule is written, as in `rules/discount.json:12`. */
  placeOf(about: { rule?: number; node?: number }): string;
}

/** Reads a folder from `floe pull`, or an export. A fault names its file, and its line if it can. */
export async function readRules(path: string): Promise<LocalRules> {
  const found = await stat(path).catch(() => {
    throw new Error(`${path}: There is no such folder or file. Check the path.`);
  });
  if (!found.isDirectory()) return readExportFile(path);
  const { content, placeOf } = await readFolder(path);
  const { rules, nodes, facts, tests } = content;
  return { book: { rules, nodes }, facts, tests, placeOf: (about) => placeOf(about) ?? path };
}

export async function readFolder(dir: string): Promise<ReadFolder> {
  if (isRulesFolder(dir)) return readFiles(await filesIn(dir), dir);
  const message = `It has neither ${FILES.lock} nor a directory "${FILES.rules}". Name the folder that "floe pull" wrote.`;
  throw new Error(`${dir}: ${message}`);
}

async function readExportFile(path: string): Promise<LocalRules> {
  try {
    const { decodeText } = await import("@/lib/rules/imports/sheets/decode-text");
    const { rules, nodes, companions = [] } = parseExport(decodeText(await readFile(path)).text);
    const tests = new Map<number, RuleTest[]>();
    for (const [rule, given] of companions) tests.set(rule, testList.parse(given.tests ?? []));
    return { book: { rules, nodes }, facts: [], tests, placeOf: () => path };
  } catch (error) {
    const reason = (error as Error).message.replace("Nothing was imported. ", "");
    throw new Error(`${path}: ${reason}`, { cause: error });
  }
}
