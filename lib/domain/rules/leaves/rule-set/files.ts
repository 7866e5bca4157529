import type { DrlFile } from "@engine/drools/syntax/files";
import { isObject, type JsonObject } from "@engine/json";
import { listIn, textIn } from "../stored-fields";

const ONLY_FILE = "rules.drl";

/** A rule set's text in either stored form. The fields need not be valid. */
export function filesIn({
  drl,
  files,
}: {
  drl?: unknown;
  files?: unknown;
}): [DrlFile, ...DrlFile[]] {
  const [first = { name: ONLY_FILE, text: typeof drl === "string" ? drl : "" }, ...rest] = listIn(
    files as JsonObject[],
  )
    .filter((file): file is JsonObject => isObject(file))
    .map(({ name, text }) => ({ name: textIn(name), text: textIn(text) }));
  return [first, ...rest];
}

/** Whether the fields say what the first release's engine cannot read. */
function isDescribed({ classes, methods }: JsonObject): boolean {
  const mappings = isObject(methods) ? Object.values(methods) : [];
  return classes != null || mappings.some((x) => isObject(x) && ("formula" in x || "put" in x));
}

/** Whether the first release's engine refuses it, as far as can be told without compiling. */
export function isNewerRuleSet(fields: JsonObject): boolean {
  const hasNewItems = /^[ \t]*(import\s+(function|static)|query)\s+["\w]/m.test(textIn(fields.drl));
  return fields.files != null || isDescribed(fields) || hasNewItems;
}

/** Stores the text as `drl` while that can hold it, since every engine reads that form. */
export function withFiles(fields: JsonObject, files: readonly DrlFile[]): JsonObject {
  const { drl: _drl, files: _files, ...others } = fields;
  const isPlain = files.length < 2 && !isDescribed(fields);
  if (isPlain) return { drl: files[0]?.text ?? "", ...others };
  return { files: files.map(({ name, text }) => ({ name, text })), ...others };
}

/** All the text as one, to compare versions. */
export function joinedText(fields: JsonObject): string {
  const files = filesIn(fields);
  if (files.length === 1) return files[0].text;
  return files.map(({ name, text }) => `// ${name}\n${text}`).join("\n\n");
}

/** Folders often each have a `rules.drl`, and messages must tell them apart. */
export function distinctlyNamed(files: readonly DrlFile[]): DrlFile[] {
  const taken = new Set<string>();
  return files.map(({ name: wanted, text }) => {
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted} (${count})`;
    taken.add(name);
    return { name, text };
  });
}
