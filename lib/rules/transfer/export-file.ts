import { parseInput } from "@/lib/platform/http/input";
import { checkNesting, MEGABYTE } from "@/lib/platform/http/read-body";
import { badInput } from "@/lib/platform/refusal";
import { checkFolder } from "@/lib/platform/store/folder-names";
import { partsOf, readExport, versionOf, writeExport } from "@engine/ice/exports";
import { RecordError } from "@engine/ice/records";
import { isObject, type JsonObject } from "@engine/json";
import type { RuleBook, RuleTree } from "@engine/tree/model";
import { z } from "zod";
import { jsonObject, MAX_ID } from "../core/schemas";
import { checkCompanions, type Companions } from "./companions";

/**
 * What an export holds. Its `rules` and `nodes` are the published ones, in Ice's records; the rest
 * lies under a member `floe`, which Ice passes over.
 */
export interface ExportFile extends RuleBook {
  /** The app that it came from. */
  app?: number;
  /** That app's version at the time, if the file says. */
  version?: number;
  /** Each with only the nodes that differ from the published ones. */
  ruleDrafts?: RuleTree[];
  /** Those that none of its rules lies in. */
  folders?: string[];
  companions?: Companions;
}

export const MAX_EXPORT_BYTES = 64 * MEGABYTE;

const FORMAT = 1;

const ownPart = z.object({
  floe: z
    .object({
      format: z.literal(FORMAT, "a newer Floe wrote this file; upgrade this one"),
      drafts: z.array(jsonObject).default([]),
      folders: z.array(z.string()).default([]),
      rules: z.record(z.string().regex(/^\d{1,15}$/), jsonObject).default({}),
    })
    .prefault({ format: FORMAT }),
});

/** With `version`, an engine that loads it names that version in its runs. */
export function writeExportFile(file: ExportFile, version?: number): JsonObject {
  const { ruleDrafts = [], folders = [], companions = new Map() } = file;
  const own = {
    ...(version !== undefined && { version }),
    ...(ruleDrafts.length > 0 && {
      drafts: ruleDrafts.map(({ rule, nodes }) => writeExport({ rules: [rule], nodes })),
    }),
    ...(folders.length > 0 && { folders }),
    ...(companions.size > 0 && { rules: Object.fromEntries(companions) }),
  };
  const hasOwn = Object.keys(own).length > 0;
  return { ...writeExport(file, file.app), ...(hasOwn && { floe: { format: FORMAT, ...own } }) };
}

/** Reads an export in any form of Floe's or Ice's, and refuses all of it if any record is at fault. */
export function parseExport(input: unknown): ExportFile {
  // What Ice's export route answers, saved as it came.
  const content = isObject(input) && input.ret === 0 && input.data ? input.data : input;
  const written = understood(() => partsOf(content));
  const parts = written.map(readPart);
  const file = {
    app: parts.find(({ app }) => app !== undefined)?.app,
    version: versionOf(written),
    rules: parts.flatMap((part) => part.rules),
    nodes: parts.flatMap((part) => part.nodes),
    ruleDrafts: parts.flatMap((part) => part.ruleDrafts ?? []),
    folders: parts.flatMap((part) => part.folders ?? []),
    companions: new Map(parts.flatMap((part) => [...(part.companions ?? [])])),
  };
  const rules = [...file.rules, ...file.ruleDrafts.map(({ rule }) => rule)];
  const nodes = [...file.nodes, ...file.ruleDrafts.flatMap((draft) => draft.nodes)];
  if (rules.length + nodes.length + file.folders.length === 0) {
    throw badInput(
      'The file holds no rules. An export has them under "bases", with their nodes under "confs".',
    );
  }
  const stray = [...rules, ...nodes].find(({ id }) => id < 1 || id > MAX_ID);
  if (stray) throw badInput(`The id ${stray.id} is out of range. Use ids from 1 to ${MAX_ID}.`);
  for (const folder of [...rules.map((rule) => rule.folder), ...file.folders]) checkFolder(folder);
  for (const [rule, given] of file.companions) checkCompanions(rule, given);
  return file;
}

function readPart(part: Record<string, unknown>): ExportFile {
  checkNesting(part);
  const { app, rules, nodes, drafts } = readRecords(part);
  if (drafts.length > 0 && rules.length === 0) {
    throw badInput('The file has drafts under "confUpdates", but no rule. Export the whole rule.');
  }
  const own = parseInput(ownPart, part, "The file").floe;
  // Version 2 of Ice lists a rule's drafted nodes beside it; Floe writes an export for each draft.
  const draftBooks = [
    { rules: drafts.length > 0 ? rules : [], nodes: drafts },
    ...own.drafts.map(readRecords),
  ];
  return {
    app,
    rules,
    nodes,
    ruleDrafts: draftBooks.flatMap((book) =>
      book.rules.map((rule) => ({ rule, nodes: book.nodes })),
    ),
    folders: own.folders,
    companions: new Map(Object.entries(own.rules).map(([id, given]) => [Number(id), given])),
  };
}

function readRecords(part: unknown): ReturnType<typeof readExport> {
  const content = understood(() => readExport(part));
  const [problem] = content.problems;
  if (!problem) return content;
  const details = { problems: content.problems.slice(0, 200) };
  throw badInput(`Nothing was imported. ${problem.message}`, details);
}

function understood<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof RecordError ? badInput(error.message) : error;
  }
}
