import { readBand } from "@/lib/domain/typed/band";
import { shortenLabels } from "@/lib/domain/typed/column/labels";
import { limitInHeading } from "@/lib/domain/typed/limit-words";
import { quoted } from "@engine/words";
import type { Sheet } from "../../sheets/sheet";
import { factNamedIn, matchFact, takesOneOf } from "../match-fact";
import { headingAt, spanOver, type Heading } from "./headings";
import { filledColumns, holdsMostly, isAmount, isValue, textOf, type Reading } from "./reading";

/** The columns of a row that are headed by values: bands, or numbers or dates in order. */
export function valuesAcross(sheet: Sheet, row: number): number[] | undefined {
  const cells = sheet.rows[row] ?? [];
  const below = sheet.rows.slice(row + 1, row + 6).map(filledColumns);
  const values = filledColumns(cells).filter((column) => isValue(cells[column]));
  const [first = 0, last = 0] = [values[0], values.at(-1)];
  const columns = filledColumns(cells).filter((column) => column >= first && column <= last);
  const hasBody = below.some(
    (filled) => filled[0]! < first && filled.some((at) => columns.includes(at)),
  );
  if (values.length < 2 || values.length * 2 <= columns.length || !hasBody) return undefined;

  const isOwnHeading = (above: Sheet["rows"][number]): boolean =>
    new Set(columns.map((column) => textOf(above[column])).filter(Boolean)).size === columns.length;
  if (sheet.rows.slice(Math.max(0, row - 60), row).some(isOwnHeading)) return undefined;
  const bands = values.map((column) => readBand(textOf(cells[column])));
  const sizes = bands.flatMap((band) =>
    band?.isSingle && band.low?.kind === "number" && !band.low.unit ? band.low.size : [],
  );
  // Under "Male" and "Female" the same numbers come twice.
  const distinct = [...new Set(sizes)];
  const turns = new Set(distinct.slice(1).map((size, at) => size > distinct[at]!));
  return turns.size > 1 || (distinct.length === 1 && sizes.length === values.length)
    ? undefined
    : columns;
}

/** Whether a row is headed "From" and the next "To", as the two ends of the bands across the top. */
export function areTwoEnds(sheet: Sheet, row: number, firstValue: number): boolean {
  const [from, to] = [row, row + 1].map((at) => {
    const heading = headingAt(sheet, { row: at, column: firstValue - 1 });
    return readBand(heading) ? undefined : limitInHeading(heading).sign;
  });
  return Boolean(from?.startsWith(">") && to?.startsWith("<"));
}

/** The lowest row of a two-way table's headings: values may span further headings below them. */
export function lowestAcross(
  sheet: Sheet,
  row: number,
  values: number[],
): { row: number; values: number[] } {
  const below = filledColumns(sheet.rows[row + 1]).filter((column) => column >= values[0]!);
  const labels = below.map((column) => headingAt(sheet, { row: row + 1, column }));
  const width = below.length / values.length;
  const isSplit = width > 1 && labels.every((label, at) => label === labels[at % width]);
  return isSplit || areTwoEnds(sheet, row, values[0]!)
    ? lowestAcross(sheet, row + 1, below)
    : { row, values };
}

const CLASSES =
  /^(?:zon[ae]|band|tier|class|group|level|plan|region|area|age|term|year|size|grade|category|day)s?$/i;
const ASIDE = /^(?:notes?|remarks?|comments?|totals?|sum)?$/i;

/** The last columns, or those just before `values`, that name no fact and hold results of one kind. */
function freeRun(
  { sheet, options }: Reading,
  row: number,
  headings: Heading[],
  values?: number[],
): Heading[] {
  const { facts = [] } = options;
  const isFree = ({ heading }: Heading): boolean =>
    !matchFact(heading, facts, options.suggestFacts) &&
    !/[<>=]$|^=/.test(heading) &&
    (!limitInHeading(heading).sign || readBand(heading) !== undefined);
  const end = values
    ? headings.findIndex(({ column }) => column === values[0])
    : headings.findLastIndex(({ heading }) => !ASIDE.test(heading)) + 1;
  const isSent = ({ heading }: Heading): boolean =>
    facts.some((fact) => takesOneOf(fact, [heading]));
  // Results that are words, such as zones, make a two-way table only where a fact names a column.
  const mayBeWords = options.layout === "matrix" || headings.some(isSent);
  const isBody = ({ column }: Heading): boolean =>
    holdsMostly(
      sheet.rows.slice(row + 1, row + 200).map((cells) => cells[column]),
      isAmount,
    );
  const isWords = mayBeWords && !isBody(headings[end - 1] ?? headings[0]!);
  const joins = (one: Heading, at: number): boolean =>
    at > 0 && isFree(one) && isBody(one) !== isWords && (!values || /\d/.test(one.heading));
  return headings.slice(
    headings.slice(0, end).findLastIndex((one, at) => !joins(one, at)) + 1,
    end,
  );
}

/** The columns whose headings are the values of a fact, if this is a two-way table. */
export function findAcross(
  reading: Reading,
  row: number,
  headings: Heading[],
  values?: number[],
): number[] | undefined {
  const { sheet, options } = reading;
  const { facts = [], outputs = [], columns = [] } = options;
  const run = freeRun(reading, row, headings, values);
  const likely = values
    ? [...run.map(({ column }) => column), ...values]
    : labelsAcross(reading, row, headings, run);
  const across = likely ?? run.map(({ column }) => column);
  const isResult = ({ column, heading }: Heading): boolean =>
    across.includes(column) &&
    (outputs.includes(heading) || columns.some((one) => one.column === column));
  if (across.length < 2 || (!options.layout && headings.some(isResult))) return undefined;
  // "20ft" and "40ft" amid other columns are only their names.
  const isAmid = headings.some(
    ({ column, heading }) => column > across.at(-1)! && !ASIDE.test(heading),
  );
  const isNamed = ({ column, heading }: Heading): boolean =>
    across.includes(column) &&
    (matchFact(heading, facts) !== undefined ||
      (isAmid && Boolean(readBand(heading)?.isSingle) && /\p{L}/u.test(heading)));
  const [first, last] = [across[0]!, across.at(-1)!].map((column) =>
    quoted(headingAt(sheet, { row, column })),
  );
  const layout = reading.ask("layout", {
    message: `The headings ${first} to ${last} may be values of a fact, each above its own results.`,
    suggested: likely && !headings.some(isNamed) ? "matrix" : "list",
    isSafe: true,
    rows: [row],
  });
  return layout === "matrix" ? across : undefined;
}

/** Words across the top are values only if the facts, the corner or a heading above them say so. */
function labelsAcross(
  { sheet, options }: Reading,
  row: number,
  headings: Heading[],
  run: Heading[],
): number[] | undefined {
  if (run.length < 2) return undefined;
  const { facts = [], suggestFacts } = options;
  const free = facts.filter(
    (fact) => !headings.some(({ heading }) => matchFact(heading, facts, suggestFacts) === fact),
  );
  const columns = run.map(({ column }) => column);
  const labels = columns.map((column) => headingAt(sheet, { row, column }));

  for (let from = 0; from < run.length - 1; from++) {
    const { name } = shortenLabels(labels.slice(from)) ?? {};
    const isClass =
      name &&
      (factNamedIn(name, free) ?? ((suggestFacts || facts.length === 0) && CLASSES.test(name)));
    if (isClass) return columns.slice(from);
  }
  const corner = headings.find((_, at) => headings[at + 1] === run[0])?.heading ?? "";
  const above = columns.map((column) =>
    headingAt(sheet, spanOver(sheet, row - 1, column, columns[0])),
  );
  const isMatrix =
    free.some((fact) => takesOneOf(fact, [...labels, ...above])) ||
    (corner === "" && headings.length === run.length + 1) ||
    corner.includes("\\") ||
    [above[0]!, corner.split("/")[1] ?? ""].some((words) => factNamedIn(words, free));
  return isMatrix ? columns : undefined;
}
