import { isObject, type JsonObject } from "../json";
import { parseJson } from "../json-text";
import type { RuleBook, RuleNode } from "../tree/model";
import type { Problem } from "../tree/problem";
import { clipped, listed } from "../words";
import { isDeletedRecord, readNode, readRule, RecordError, writeNode, writeRule } from "./records";

/** Ice's records, as its store and its exports hold them. */
export interface IceRecords {
  bases?: readonly unknown[];
  confs?: readonly unknown[];
}

export interface ExportContent extends RuleBook {
  /** The app that the file names. */
  app?: number;
  /** Unpublished nodes, which version 2 exports carry. */
  drafts: RuleNode[];
  /** One for each record that could not be read; the other records are still here. */
  problems: Problem[];
}

/**
 * Reads records or an export in any form that Ice has written: `{bases, confs}`, the older
 * `{base, confs}`, a list of those, or one of them as text, bare or under `json`.
 */
export function readExport(input: unknown): ExportContent {
  const content: ExportContent = { rules: [], nodes: [], drafts: [], problems: [] };
  function collect<T>(
    records: unknown,
    member: string,
    read: (record: unknown) => T,
    into: T[],
  ): void {
    if (records == null) return;
    if (!Array.isArray(records)) throw new RecordError(`"${member}" must be a list of records.`);
    records.forEach((record: unknown, index) => {
      try {
        if (!isDeletedRecord(record)) into.push(read(record));
      } catch (error) {
        if (!(error instanceof RecordError)) throw error;
        const message = `${member}[${index}]: ${error.message}`;
        content.problems.push({ code: "bad_record", severity: "error", message });
      }
    });
  }
  for (const part of partsOf(input)) {
    if (typeof part.app === "number") content.app ??= part.app;
    const single = isObject(part.base) ? [{ path: part.path, ...part.base }] : undefined;
    collect(part.bases ?? single, "bases", readRule, content.rules);
    collect(part.confs, "confs", readNode, content.nodes);
    collect(part.confUpdates, "confUpdates", readNode, content.drafts);
  }
  return content;
}

/** Any object reads as an export without rules, so a wrong file would empty an engine unseen. */
export function whyNoExport(parts: readonly Record<string, unknown>[]): Problem | undefined {
  const stranger = parts.find((part) => (part.bases ?? part.base ?? part.confs) == null);
  if (!stranger) return undefined;
  const { name = "Object" } = stranger.constructor ?? {};
  const keys = listed(Object.keys(stranger).map((key) => `"${clipped(key, 40)}"`));
  const found = name === "Object" ? `an object with ${keys || "nothing"}` : `a ${name}`;
  const message = `Nothing was loaded: this is ${found}. Give an export, which has "bases" and "confs", or its text.`;
  return { code: "not_an_export", severity: "error", message };
}

/** The version that Floe exported them from, if they agree. */
export function versionOf(parts: readonly Record<string, unknown>[]): number | undefined {
  const [first, ...rest] = parts.map(({ floe }) => isObject(floe) && floe.version);
  return typeof first === "number" && rest.every((each) => each === first) ? first : undefined;
}

/** An export that Ice imports too. Values that Ice takes as defaults are left out, as it does. */
export function writeExport(book: RuleBook, app?: number): JsonObject {
  return {
    ...(app !== undefined && { app }),
    bases: book.rules.map((rule) => withoutDefaults(writeRule(rule))),
    confs: book.nodes.map((node) => withoutDefaults(writeNode(node))),
  };
}

const DEFAULTS = new Map<string, unknown>([
  ["status", 1],
  ["timeType", 1],
  ["debug", 0],
  ["inverse", false],
  ["confField", "{}"],
]);

function withoutDefaults(record: JsonObject): JsonObject {
  return Object.fromEntries(
    Object.entries(record).filter(([key, value]) => DEFAULTS.get(key) !== value),
  );
}

/** The one or more exports that an input holds, each as an object. */
export function partsOf(input: unknown): Record<string, unknown>[] {
  const text = isObject(input) && typeof input.json === "string" ? input.json : input;
  const value = typeof text === "string" ? parse(text) : text;
  const parts: unknown[] = Array.isArray(value) ? value : [value];
  if (parts.every(isObject)) return parts;
  throw new RecordError('This is not an export: it must be an object with "bases" and "confs".');
}

function parse(text: string): unknown {
  try {
    return parseJson(text, { subject: "The export is" });
  } catch (error) {
    throw new RecordError((error as Error).message);
  }
}
