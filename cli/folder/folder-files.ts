import { FILES } from "@/lib/rules/files/file-names";
import type { Files } from "@/lib/rules/files/read-files";
import { isUtf8 } from "node:buffer";
import { existsSync } from "node:fs";
import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";

const DIRECTORIES = [FILES.rules, FILES.lists, FILES.shared, FILES.workflows];

/** Whether a directory holds rules as files, and is not, say, a store. */
export function isRulesFolder(dir: string): boolean {
  const signs = [FILES.lock, FILES.facts, FILES.rules, FILES.lists, FILES.workflows];
  return signs.some((name) => existsSync(join(dir, name)));
}

export function requireRulesFolder(dir: string): void {
  if (isRulesFolder(dir)) return;
  const message = `It has neither ${FILES.lock} nor a directory "${FILES.rules}". Name the folder that "floe pull" wrote.`;
  throw new Error(`${dir}: ${message}`);
}

/** The files that hold the app. Others, such as a README, are the user's own. */
export async function pathsIn(dir: string): Promise<string[]> {
  const paths = existsSync(join(dir, FILES.facts)) ? [FILES.facts as string] : [];
  for (const top of DIRECTORIES) paths.push(...(await pathsUnder(dir, top)));
  return paths;
}

export async function filesIn(dir: string): Promise<Files> {
  const files: Files = new Map();
  for (const path of await pathsIn(dir)) files.set(path, await readUtf8(join(dir, path)));
  return files;
}

async function pathsUnder(dir: string, path: string): Promise<string[]> {
  if (!existsSync(join(dir, path))) return [];
  if (!(await stat(join(dir, path))).isDirectory()) return /\.json$/i.test(path) ? [path] : [];
  const names = (await readdir(join(dir, path))).filter((name) => !name.startsWith("."));
  return (await Promise.all(names.map((name) => pathsUnder(dir, `${path}/${name}`)))).flat();
}

async function readUtf8(file: string): Promise<string> {
  const bytes = await readFile(file);
  if (isUtf8(bytes)) return bytes.toString();
  throw new Error(`${file}: It is not in UTF-8. Save it again in that encoding.`);
}
