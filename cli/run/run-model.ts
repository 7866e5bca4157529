import { asFacts, asOutput } from "@/lib/rules/imports/gorules/import-model";
import { modelBook, type ModelFile } from "@/lib/rules/imports/gorules/model-book";
import { decodeText } from "@/lib/rules/imports/sheets/decode-text";
import { ImportError } from "@/lib/rules/imports/sheets/import-error";
import { Program } from "@engine/tree/program";
import type { RuleRun } from "@engine/tree/request";
import { RuleError } from "@engine/tree/rule-error";
import { readFileSync, statSync } from "node:fs";
import { dirname, join, normalize, resolve } from "node:path";
import type { Tell } from "./run-tree";

/** A key is a path from the root of the model's project, which is its own folder or one above. */
function loadSubDecision(key: string, { path: caller }: ModelFile): ModelFile {
  for (let folder = dirname(caller); ; folder = join(folder, "..")) {
    const candidates = [key, `${key}.json`].map((name) => join(folder, name));
    const path = candidates.find((it) => statSync(it, { throwIfNoEntry: false })?.isFile());
    if (path) return { path, json: decodeText(readFileSync(path)).text };
    if (resolve(folder) === resolve(folder, "..")) break;
  }
  throw new ImportError("missing_file", `It calls the model "${key}". Put that file beside it.`);
}

/** A GoRules model's output. */
export async function runModel(file: ModelFile, input: unknown, tell: Tell): Promise<unknown> {
  const facts = asFacts(input);
  if (!facts) throw new Error('The facts must be a JSON object, such as {"total": 120}.');
  const book = modelBook({ ...file, path: normalize(file.path) }, loadSubDecision);
  book.notices.forEach((notice) => tell(notice));
  const program = Program.of(book);
  const nameOf = (id: number | undefined): string => `Node "${program.node(id ?? 0)?.name}"`;
  for (const { severity, node, message } of program.problems()) {
    if (severity === "warning") tell(`${nameOf(node)}: ${message}`);
  }
  try {
    // Only an explained run knows which row of a step failed.
    const explained = (): Promise<RuleRun[]> => program.run({ id: 1, facts, explain: true });
    const [run] = await program.run({ id: 1, facts }).catch(explained);
    run!.logs?.forEach((line) => tell(line));
    return asOutput(run!.facts);
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    const reason = error.cause instanceof Error ? error.cause.message : error.message;
    throw new Error(`${nameOf(error.node)}: ${reason}`, { cause: error });
  }
}
