import { distinctlyNamed } from "@/lib/domain/rules/leaves/rule-set/files";
import { compileProgram } from "@engine/drools/compile/program";
import type { JsonObject } from "@engine/json";
import { ImportError } from "../sheets/import-error";
import type { WorkbookOptions } from "../sheets/read-workbook";
import { readRuleFile } from "../tables/read-rule-file";
import { asImport, ruleTextOf } from "./import-rule-set";

/** The rule text of a Drools file, and what its reading assumed. Undefined for another kind. */
export function readDroolsFile(
  name: string,
  bytes: Uint8Array,
  options: WorkbookOptions,
): { text: string; notices: string[] } | undefined {
  const file = readRuleFile(name, bytes, options);
  if (file.kind !== "drools") return undefined;
  const { drl, warnings } = asImport(file.source, () => ruleTextOf(file.source));
  const notices = [...file.notices, ...warnings.map(({ message }) => message)];
  return { text: drl, notices: notices.map((notice) => `${name}: ${notice}`) };
}

/** Makes one rule set of several files, or throws an ImportError that names the file. */
export function importRuleFiles(
  given: readonly { name: string; bytes: Uint8Array }[],
  options: WorkbookOptions,
): { fields: JsonObject; notices: string[] } {
  const read = given.map(({ name, bytes }) => {
    try {
      const file = readDroolsFile(name, bytes, options);
      if (file) return { name, ...file };
      throw new ImportError("several_files", "It is no Drools file, so import it by itself.");
    } catch (error) {
      if (!(error instanceof ImportError)) throw error;
      throw new ImportError(error.code, `${name}: ${error.message}`, error.question);
    }
  });
  const files = distinctlyNamed(read);
  const { errors, warnings } = compileProgram(files, {});
  if (errors[0]) throw new ImportError(`drl_${errors[0].code}`, errors[0].message);
  return {
    fields: { files: files.map(({ name, text }) => ({ name, text })) },
    notices: [...read.flatMap(({ notices }) => notices), ...warnings.map(({ message }) => message)],
  };
}
