import { isDroolsWorkbook } from "../drools/sheet-to-drl";
import { isGoRulesModel } from "../gorules/model";
import { decodeText } from "../sheets/decode-text";
import { ImportError } from "../sheets/import-error";
import { checkFileSize } from "../sheets/limits";
import { excelFormat, readWorkbook, type WorkbookOptions } from "../sheets/read-workbook";
import type { Workbook } from "../sheets/sheet";

export type RuleFile =
  | { kind: "sheet"; workbook: Workbook }
  | { kind: "drools"; source: Workbook | string; notices: string[] }
  | { kind: "dmn" }
  | { kind: "aviator"; text: string }
  | { kind: "export"; text: string }
  | { kind: "gorules"; text: string };

/** Tells what kind of rule file this is: by its signature, then its name, then how it begins. */
export function readRuleFile(name: string, bytes: Uint8Array, options: WorkbookOptions): RuleFile {
  const kind = excelFormat(bytes) ? "sheet" : kindOfText(name, bytes);
  if (kind === "export") {
    const { text } = decodeText(bytes, options);
    return { kind: isGoRulesModel(text) ? "gorules" : kind, text };
  }
  checkFileSize(bytes.length);
  if (kind === "dmn") return { kind };
  if (kind === "aviator") return { kind, text: decodeText(bytes, options).text };
  if (kind === "drools") {
    const { text, notice } = decodeText(bytes, options);
    return { kind, source: text, notices: notice ? [notice] : [] };
  }
  const workbook = readWorkbook(bytes, options);
  return isDroolsWorkbook(workbook)
    ? { kind: "drools", source: workbook, notices: workbook.notices }
    : { kind: "sheet", workbook };
}

function kindOfText(name: string, bytes: Uint8Array): RuleFile["kind"] {
  const extension = /\.(\w+)$/.exec(name)?.[1]?.toLowerCase();
  if (extension === "xlsx") {
    const message =
      "The file is not an Excel workbook, whatever its name says. Save it again as .xlsx.";
    throw new ImportError("unknown_format", message);
  }
  if (extension === "csv" || extension === "tsv" || extension === "xls") return "sheet";
  if (extension === "av") return "aviator";
  // Without marks and zeros, the ASCII of every encoding looks the same.
  const head = Buffer.from(bytes.subarray(0, 8000))
    .toString("latin1")
    .replace(/[\0\x80-\xff]/g, "");
  if (extension === "dmn" || /^\s*</.test(head)) return "dmn";
  if (extension === "drl" || /^\s*rule\s[^]*\bwhen\b/m.test(head)) return "drools";
  return extension === "json" || /^\s*(\[\s*)?\{/.test(head) ? "export" : "sheet";
}
