import { isOpen, type Doubt } from "@/lib/domain/typed/doubt";
import { quotePath } from "@engine/expression/syntax/quote";
import type { JsonObject } from "@engine/json";
import { LEAF } from "@engine/leaves/names";
import { columnTitle } from "@engine/table/columns";
import { type Table } from "@engine/table/table";
import type { RuleNode } from "@engine/tree/model";
import { importDmn } from "../dmn/import-dmn";
import type { ModelFile } from "../dmn/model";
import { importRuleFiles } from "../drools/import-rule-files";
import { importRuleSet } from "../drools/import-rule-set";
import { previewModels, type ModelsPreview } from "../gorules/preview-models";
import { decodeText } from "../sheets/decode-text";
import { ImportError, type Question } from "../sheets/import-error";
import { importSheet, type SheetImport } from "./import-sheet";
import { readRuleFile } from "./read-rule-file";
import type { SheetOptions } from "./sheet-options";

/** What a file would become. Nothing is stored until the person has seen it. */
export interface ImportPreview {
  kind?: "sheet" | "dmn" | "gorules" | "drools";
  /** A rule's tree, root first. Empty when the file was refused, or while a doubt is open. */
  nodes: RuleNode[];
  notices: string[];
  /** What would block publishing. The file can still be imported, and mended in the editor. */
  problems: string[];
  /** Of several files, the one that the rule is made from. */
  file?: string;
  /** The decision services of a DMN model, each of which can be imported by itself. */
  services?: string[];
  /** A GoRules model's own tests, and the models that it calls. */
  tests?: ModelsPreview["tests"];
  called?: ModelsPreview["called"];
  refusal?: { message: string; question?: Question };
  /** The table by the suggested answers, while a doubt is open. */
  draft?: Table;
  doubts?: Doubt[];
  check?: SheetImport["check"];
  /** How a sheet was read, as far as the reading came. */
  reading?: Partial<Pick<SheetImport, "sheet" | "layout" | "view">> & {
    sheets: string[];
    encoding?: string;
    separator?: string;
  };
}

export function oneLeafTree(leaf: string, fields: JsonObject): RuleNode[] {
  return [
    { id: 1, type: "group", relation: "and", children: [2] },
    { id: 2, type: "leaf", kind: "result", leaf, fields },
  ];
}

/** `others` are the files that came with it, such as the models that a DMN model imports. */
export function previewImport(
  name: string,
  bytes: Uint8Array,
  options: SheetOptions,
  others: readonly ModelFile[] = [],
): ImportPreview {
  const empty: ImportPreview = { nodes: [], notices: [], problems: [] };
  try {
    const file = readRuleFile(name, bytes, options);
    if (file.kind === "export") {
      throw new ImportError(
        "wrong_kind",
        "This is an export of rules. Import it under Import and export.",
      );
    }
    if (file.kind === "aviator") {
      const message = "This is AviatorScript. Paste its text into a Condition or a Set node.";
      throw new ImportError("wrong_kind", message);
    }
    if (file.kind === "dmn") {
      const found = importDmn([{ name, bytes }, ...others], options);
      const { nodes, notices, problems, services } = found;
      return { kind: "dmn", file: found.file, nodes, notices, problems, services };
    }
    if (file.kind === "gorules") {
      const more = others.map((it) => ({ path: it.name, json: decodeText(it.bytes).text }));
      return { kind: "gorules", ...previewModels([{ path: name, json: file.text }, ...more]) };
    }
    if (file.kind === "drools" && others.length > 0) {
      const { fields, notices } = importRuleFiles([{ name, bytes }, ...others], options);
      return { ...empty, kind: "drools", nodes: oneLeafTree(LEAF.ruleSet, fields), notices };
    }
    if (others.length > 0) {
      throw new ImportError(
        "several_files",
        "Only DMN, GoRules and Drools files can be imported together. Choose one file.",
      );
    }
    if (file.kind === "drools") {
      const { fields, problems } = importRuleSet(file.source);
      const notices = [...file.notices, ...problems.map(({ message }) => message)];
      return { ...empty, kind: "drools", nodes: oneLeafTree(LEAF.ruleSet, fields), notices };
    }
    const { sheets, encoding, separator } = file.workbook;
    empty.reading = { sheets: sheets.map((sheet) => sheet.name), encoding, separator };
    const { table, sheet, layout, view, ...found } = importSheet(file.workbook, options);
    found.notices.push(...unknownFacts(table, options.facts));
    const read = {
      ...found,
      kind: "sheet" as const,
      reading: { ...empty.reading, sheet, layout, view },
    };
    const open = found.doubts.find(isOpen);
    if (!open) return { ...read, nodes: oneLeafTree(LEAF.table, table) };
    const { message, option, choices } = open;
    return {
      ...read,
      nodes: [],
      draft: table,
      refusal: { message, question: { option, choices } },
    };
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
    return { ...empty, refusal: { message: error.message, question: error.question } };
  }
}

function unknownFacts({ inputs }: Table, facts: SheetOptions["facts"] = []): string[] {
  const known = new Set(facts.map(({ path }) => quotePath(path)));
  const names = inputs
    .filter(({ expression }) => !known.has(expression) && /^(#`.*`|[\w.]+)$/.test(expression))
    .map((input) => columnTitle({ role: "input", ...input }));
  if (known.size === 0 || names.length === 0) return [];
  return [`Not among this app's facts: ${names.join(", ")}. Check the fact that each one tests.`];
}
