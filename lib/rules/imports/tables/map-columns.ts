import { quotePath } from "@engine/expression/syntax/quote";
import { ImportError } from "../sheets/import-error";
import { columnName } from "../sheets/sheet";
import { textOf, type Header } from "./find-header";
import { matchFact, nameKey } from "./match-fact";
import type { ColumnMapping, SheetOptions } from "./sheet-options";

export interface SheetColumn extends ColumnMapping {
  heading: string;
}

const REMARKS = /^(notes?|remarks?|comments?|description|annotations?|#|no\.)$/i;
const LIMIT = /^(.+?)\s*(>=|<=|>|<|≥|≤)$/s;
const SIGNS = { ">=": ">=", "≥": ">=", "<=": "<=", "≤": "<=", ">": ">", "<": "<" } as const;

/** Headings are fact paths and the last column is the result, unless the options say otherwise. */
export function mapColumns(
  header: Header,
  options: SheetOptions,
  notices: string[],
): SheetColumn[] {
  const headings = header.sheet.rows[header.row] ?? [];
  const used = new Set<number>();
  for (const cells of header.sheet.rows.slice(header.row)) {
    cells.forEach((cell, column) => textOf(cell) && used.add(column));
  }
  const columns = [...used]
    .sort((a, b) => a - b)
    .map((column) => ({ column, heading: textOf(headings[column]).replace(/\s+/g, " ") }));
  const outputs = outputHeadings(columns.map(({ heading }) => heading).filter(Boolean), options);
  const resultColumns = outputs.map((name) => columns.findLast(({ heading }) => heading === name));

  return columns.map((place): SheetColumn => {
    const { column, heading } = place;
    const chosen = options.columns?.find((mapping) => mapping.column === column);
    if (chosen) return { ...chosen, heading };
    if (resultColumns.includes(place)) {
      const source = options.facts?.find(({ label }) => label === heading)?.path ?? heading;
      return { ...place, role: "output", source };
    }
    if (heading === "" || isRemarks(heading, options)) {
      const name = heading ? `(${heading})` : "has no heading, and";
      notices.push(`Column ${columnName(column)} ${name} was kept as a note, which no run reads.`);
      return { ...place, role: "note", source: "" };
    }
    const band = bandOf(heading, options);
    if (band)
      notices.push(`Column ${heading} was read as ${band.source} ${band.compare} the cell.`);
    return { ...place, role: "input", ...(band ?? inputOf(heading, options)) };
  });
}

function isRemarks(heading: string, { facts }: SheetOptions): boolean {
  return REMARKS.test(heading) && !matchFact(heading, facts);
}

function outputHeadings(headings: string[], options: SheetOptions): string[] {
  if (options.outputs?.length) return options.outputs.map((name) => findHeading(name, headings));
  const [last = "", previous = "", ...earlier] = headings.toReversed();
  const isFact = (heading: string): boolean =>
    matchFact(heading.replace(LIMIT, "$1"), options.facts) !== undefined;
  // "Remarks" is the result unless the facts show that the column before it is no condition.
  const endsInRemarks = REMARKS.test(last) && earlier.length > 0 && earlier.every(isFact);
  return [endsInRemarks && !isFact(previous) ? previous : last];
}

function findHeading(name: string, headings: string[]): string {
  const found =
    headings.find((heading) => heading === name) ??
    headings.find((heading) => nameKey(heading) === nameKey(name));
  if (found) return found;
  const message = `No column is headed "${name}". The headings are: ${headings.join(", ")}.`;
  throw new ImportError("bad_option", message);
}

const BAND_ENDS = [
  [">=", /^(?:min(?:imum)?|from)[ _.]+|[ _](?:from|min)$/i],
  ["<=", /^(?:max(?:imum)?|(?:up )?to)[ _.]+|[ _](?:(?:up )?to|max)$/i],
] as const;

/** "Weight from" and "Max weight" are limits, if weight is a fact and they are not. */
function bandOf(
  heading: string,
  { facts, suggestFacts }: SheetOptions,
): Pick<ColumnMapping, "source" | "compare"> | undefined {
  const [compare, word] = BAND_ENDS.find(([, pattern]) => pattern.test(heading)) ?? [];
  if (!word || matchFact(heading, facts, suggestFacts)) return undefined;
  const fact = matchFact(heading.replace(word, ""), facts, suggestFacts);
  const isOrdered = fact?.type === "number" || fact?.type === "date";
  return isOrdered ? { source: quotePath(fact.path), compare } : undefined;
}

function inputOf(
  heading: string,
  options: SheetOptions,
): Pick<ColumnMapping, "source" | "compare"> {
  const [, name = heading, sign] = LIMIT.exec(heading) ?? [];
  const compare = sign ? SIGNS[sign as keyof typeof SIGNS] : undefined;
  if (name.startsWith("=")) return { source: name.slice(1).trim(), compare };
  const fact = matchFact(name, options.facts, options.suggestFacts);
  const isIndexed = !fact && /^[\w.]+(\[\d+\][\w.]*)+$/.test(name);
  const keys = fact?.path.split(".") ?? (/\.( |$)/.test(name) ? [name] : name.split("."));
  return { source: isIndexed ? `#${name}` : quotePath(keys), compare };
}
