import { api } from "@/components/api/api";
import type { Descriptions } from "@/lib/domain/rules/leaves/rule-set/descriptions";
import type { ImportPreview } from "@/lib/rules/imports/tables/preview";
import { compileProgram } from "@engine/drools/compile/program";
import { describeIssue } from "@engine/drools/mappings";
import type { DrlFile } from "@engine/drools/syntax/files";
import { MAX_TEXT_LENGTH } from "@engine/drools/syntax/parse";
import { isObject } from "@engine/json";
import { ruleSetFields } from "@engine/leaves/rule-set/fields";

export interface ReadRules extends DrlFile {
  /** What the reader assumed or left out. */
  notices: string[];
}

export async function readRules(file: File): Promise<ReadRules> {
  const { name } = file;
  // Rule text may lean on other files, and its faults are easiest to mend in place. So only what
  // is not plain UTF-8 needs the server.
  if (/\.drl$/i.test(name) && file.size <= MAX_TEXT_LENGTH) {
    const text = await file.text();
    if (text.trim() && !/[\ufffd\0]/.test(text)) return { name, text, notices: [] };
  }
  const form = new FormData();
  form.set("file", file);
  const { kind, nodes, notices, refusal } = await api.post<ImportPreview>(
    "/api/imports/preview",
    form,
  );
  const leaf = nodes.find((node) => node.type === "leaf");
  if (kind !== "drools" || !leaf) {
    const isOtherKind =
      "This file has no RuleTable cell. For a plain table, add a Table node instead.";
    throw new Error(refusal?.message ?? isOtherKind);
  }
  const text = String(leaf.fields.drl);
  // The text's own warnings show in the editor, where descriptions may already have settled them.
  const ofText = new Set(compileProgram(text, {}).warnings.map(({ message }) => message));
  return { name, text, notices: notices.filter((notice) => !ofText.has(notice)) };
}

/** A file such as the form downloads, and `floe run --classes` reads. */
export async function readDescriptions(file: File): Promise<Descriptions> {
  const json: unknown = JSON.parse(await file.text());
  const files = [{ name: file.name, text: "" }];
  const { data, error } = ruleSetFields.safeParse({
    ...(isObject(json) && json),
    drl: undefined,
    files,
  });
  if (!data) throw new Error(describeIssue(error));
  const { classes, methods, constants, constructors } = data;
  if (classes ?? methods ?? constants ?? constructors)
    return { classes, methods, constants, constructors };
  throw new Error('It describes nothing. Put the descriptions under "classes" or "constants".');
}
