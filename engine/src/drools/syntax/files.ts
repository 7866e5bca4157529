import { DrlError } from "../error";
import { MAX_TEXT_LENGTH, parseFile } from "./parse";
import type { RuleFile } from "./tree";

/** One of the files of a rule set. Messages name it. */
export interface DrlFile {
  name: string;
  text: string;
}

/** As in Drools, the files of a package share their imports, and each has its own attributes. */
export function parseFiles(source: string | readonly DrlFile[]): {
  files: [RuleFile, ...RuleFile[]];
  errors: DrlError[];
} {
  const sources = typeof source === "string" ? [{ name: undefined, text: source }] : source;
  const isTooLong = sources.reduce((sum, { text }) => sum + text.length, 0) > MAX_TEXT_LENGTH;
  const parsed = isTooLong ? [] : sources.map(({ name, text }) => parseFile(text, name));
  const errors = parsed.flatMap((each) => each.errors);
  if (isTooLong) {
    const reason = "The rule text is longer than ten million characters. Split the rule set.";
    errors.push(new DrlError("limit", reason));
  }
  const own = parsed.map(({ file }) => file);
  const packages = new Map<string, RuleFile[]>();
  for (const file of own) packages.set(file.package, [...(packages.get(file.package) ?? []), file]);
  const [first = parseFile("").file, ...rest] = own.map((file) => {
    const all = packages.get(file.package) ?? [];
    return {
      ...file,
      imports: new Map([...all, file].flatMap(({ imports }) => [...imports])),
      members: [...new Set([file, ...all])].flatMap(({ members }) => members),
      packageRoots: new Set(all.flatMap(({ packageRoots }) => [...packageRoots])),
    };
  });
  return { files: [first, ...rest], errors };
}
