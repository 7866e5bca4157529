import type { Fact } from "@/lib/domain/rules/facts/fact";
import type { RuleTest } from "@/lib/domain/rules/rule-tests/rule-test";
import { readFiles } from "@/lib/rules/files/read-files";
import { testList } from "@/lib/rules/rule-tests/schemas";
import { parseExport } from "@/lib/rules/transfer/export-file";
import { partsOf, versionOf } from "@engine/ice/exports";
import type { RuleBook } from "@engine/tree/model";
import { readFile, stat } from "node:fs/promises";
import { filesIn, requireRulesFolder } from "./folder-files";

/** Rules that need no server. */
export interface LocalRules {
  /** What `Program.of` takes. `writeExport(book)` is what an engine's `load` takes. */
  book: RuleBook;
  facts: Fact[];
  /** The version that an export names. A folder may have been edited since its own. */
  version?: number;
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
  requireRulesFolder(path);
  const { content, placeOf } = readFiles(await filesIn(path), path);
  const { rules, nodes, facts, tests } = content;
  return { book: { rules, nodes }, facts, tests, placeOf: (about) => placeOf(about) ?? path };
}

/** An export has no fact list. */
export function exportedRules(exported: unknown): Omit<LocalRules, "placeOf"> {
  const { rules, nodes, companions = [] } = parseExport(exported);
  const tests = new Map<number, RuleTest[]>();
  for (const [rule, given] of companions) tests.set(rule, testList.parse(given.tests ?? []));
  return { book: { rules, nodes }, facts: [], tests };
}

async function readExportFile(path: string): Promise<LocalRules> {
  try {
    const { decodeText } = await import("@/lib/rules/imports/sheets/decode-text");
    const { text } = decodeText(await readFile(path));
    return { ...exportedRules(text), version: versionOf(partsOf(text)), placeOf: () => path };
  } catch (error) {
    const reason = (error as Error).message.replace("Nothing was imported. ", "");
    throw new Error(`${path}: ${reason}`, { cause: error });
  }
}
