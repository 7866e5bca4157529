import { readBand } from "@/lib/domain/typed/band";
import { namesThreshold } from "@/lib/domain/typed/column/headings";
import { limitInHeading } from "@/lib/domain/typed/limit-words";
import { quotePath } from "@engine/expression/syntax/quote";
import { ImportError } from "../../sheets/import-error";
import { columnName } from "../../sheets/sheet";
import { keysIn, mappedPath, matchFact, nameKey, sourceOf } from "../match-fact";
import type { SheetOptions } from "../sheet-options";
import type { Heading } from "./headings";
import { cellOf, holdsMostly, type DraftColumn, type Line, type Reading } from "./reading";

const REMARKS = /^(notes?|remarks?|comments?|description|annotations?|#|no\.)$/i;
const LIMIT = /^(.+?)\s*(>=|<=|>|<|≥|≤)$/s;
const SIGNS = { ">=": ">=", "≥": ">=", "<=": "<=", "≤": "<=", ">": ">", "<": "<" } as const;

/** The column as the person has set it, if they have. */
export function chosenFor(
  { column, heading, isLabels }: Heading & Partial<DraftColumn>,
  options: SheetOptions,
): DraftColumn | undefined {
  const chosen = options.columns?.find((mapping) => mapping.column === column);
  return chosen && { ...chosen, heading, isLabels, isChosen: true };
}

export function asResult(place: Heading, { facts }: SheetOptions): DraftColumn {
  const source = facts?.find(({ label }) => label === place.heading)?.path ?? place.heading;
  return { column: place.column, heading: place.heading, role: "output", source };
}

/**
 * Headings are fact paths and the last column is the result, unless the options say otherwise.
 * The columns `across` a two-way table are all results for now.
 */
export function mapColumns(
  reading: Reading,
  headings: Heading[],
  lines: Line[],
  across?: number[],
): DraftColumn[] {
  const { options, notices } = reading;
  const names = across
    ? []
    : outputHeadings(headings.map(({ heading }) => heading).filter(Boolean), options);
  const results =
    across ?? names.map((name) => headings.findLast(({ heading }) => heading === name)?.column);
  const ignored = options.ignore?.map((name) =>
    findHeading(
      name,
      headings.map(({ heading }) => heading),
    ),
  );

  return headings.map((place): DraftColumn => {
    const { column, heading } = place;
    const chosen = across?.includes(column) ? undefined : chosenFor(place, options);
    if (chosen) return chosen;
    if (results.includes(column)) return asResult(place, options);
    const isBesideMatrix = across !== undefined && column > across[0]!;
    if (ignored?.includes(heading)) return { ...place, role: "note", source: "", isChosen: true };
    if (isBesideMatrix || (heading === "" && !across) || isRemarks(heading, options)) {
      const name = heading ? `(${heading})` : "has no heading, and";
      notices.push(`Column ${columnName(column)} ${name} was kept as a note, which no run reads.`);
      return { ...place, role: "note", source: "" };
    }
    const input = limitOf(reading, place, lines) ?? inputOf(heading, options);
    const path = mappedPath(heading, options);
    return {
      ...place,
      role: "input",
      ...input,
      ...(path && { source: quotePath(keysIn(path, options.facts)), unnamed: undefined }),
    };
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

type Input = Pick<DraftColumn, "source" | "compare" | "unnamed">;

/** What is left of "Valid from" or "Start date" names no fact. */
const VAGUE =
  /^(?:|valid|effective|gültig|date|time|range|band|limit|threshold|break|bracket|value)$/i;

/** "Weight from" and "Max weight" are limits, if their cells are values and they are no facts. */
function limitOf({ sheet, options }: Reading, place: Heading, lines: Line[]): Input | undefined {
  const { facts, suggestFacts } = options;
  const { heading } = place;
  const { sign: compare, rest } = limitInHeading(heading);
  if (!(compare || namesThreshold(heading)) || LIMIT.test(heading) || heading.startsWith("="))
    return undefined;
  const whole = matchFact(heading, facts, suggestFacts);
  if (whole && (!compare || limitInHeading(heading.replace(/ ?[(（[].*/, "")).sign))
    return undefined;
  const cells = lines.map((line) => cellOf(sheet, line, place));
  if (
    !holdsMostly(
      cells,
      ({ type, text }) =>
        type === "number" || type === "date" || Boolean(readBand(text.trim())?.isSingle),
    )
  )
    return undefined;
  const fact = whole ?? matchFact(rest, facts, suggestFacts);
  if (fact) return { source: sourceOf(fact), compare };
  return {
    source: "",
    compare,
    unnamed: { key: heading, names: rest ? [rest] : [], mayGuess: VAGUE.test(rest) },
  };
}

function inputOf(heading: string, options: SheetOptions): Input {
  const [, name = heading, sign] = LIMIT.exec(heading) ?? [];
  const compare = sign ? SIGNS[sign as keyof typeof SIGNS] : undefined;
  if (name.startsWith("=")) return { source: name.slice(1).trim(), compare };
  const fact = matchFact(name, options.facts, options.suggestFacts);
  if (fact) return { source: sourceOf(fact), compare };
  const isIndexed = /^[\w.]+(\[\d+\][\w.]*)+$/.test(name);
  return { source: isIndexed ? `#${name}` : quotePath(keysIn(name, options.facts)), compare };
}
