import { exactNumbersIn } from "@engine/ice/exact-numbers";
import { sameJson } from "@engine/json";
import type { AppContent } from "./content";
import { FILES } from "./file-names";
import { schemaFiles } from "./json-schemas";
import type { Files } from "./read-files";
import { factsText, pagesOf, writeFiles } from "./write-files";

/** A folder as it was read. */
export interface Folder {
  files: Files;
  content: AppContent;
  /** By path: what the file is for. */
  subjects: Map<string, string>;
}

/** By path: a file's new text, or null for one that is to go. */
export type FileChanges = Record<string, string | null>;

/**
 * What makes a folder hold `content`. A file keeps the name that it was given until its rule is
 * renamed or moved, and keeps its layout for as long as it says the same.
 */
export function rewrite(folder: Folder, content: AppContent): FileChanges {
  const pages = pagesOf(content);
  const before = new Map(pagesOf(folder.content).map((page) => [page.subject, page]));
  const paths = new Map(Array.from(folder.subjects, ([path, subject]) => [subject, path]));
  const kept = new Map<string, string>();
  for (const { subject, directory, stem } of pages) {
    const [path, earlier] = [paths.get(subject), before.get(subject)];
    const isUnmoved = earlier?.directory === directory && earlier.stem === stem;
    if (path && isUnmoved && topOf(path) === topOf(directory)) kept.set(subject, path);
  }
  const wanted = writeFiles(pages, kept).set(FILES.facts, factsText(content));
  const changed = [...wanted].filter(([path, text]) => !saysTheSame(folder.files.get(path), text));
  const gone = [...folder.subjects.keys()].filter((path) => !wanted.has(path));
  return Object.fromEntries([...gone.map((path) => [path, null]), ...changed, ...schemaFiles()]);
}

function topOf(path: string): string | undefined {
  return path.split("/")[0];
}

function saysTheSame(present: string | undefined, wanted: string): boolean {
  if (present === undefined || present === wanted) return present === wanted;
  const essence = (text: string): unknown => [JSON.parse(text), exactNumbersIn(text)];
  return sameJson(essence(present.replace(/^\ufeff/, "")), essence(wanted));
}
