import type { Doubt } from "@/lib/domain/typed/doubt";
import { listed, quoted } from "@engine/words";
import { ImportError } from "../../sheets/import-error";
import type { Sheet, SheetCell, Workbook } from "../../sheets/sheet";
import { matchFact, takesOneOf } from "../match-fact";
import type { SheetOptions } from "../sheet-options";
import { lowestAcross, valuesAcross } from "./find-matrix";
import { filledColumns, isAmount, isValue, textOf } from "./reading";

export interface Header {
  sheet: Sheet;
  /** From 0. */
  row: number;
  /** How many of its headings name a known fact. */
  knownFacts: number;
  /** The columns that are headed by values, in a two-way table. */
  values?: number[];
}

const ROWS_SEARCHED = 60;

/** Finds the sheet that holds the table and its row of headings, below any titles. */
export function findHeader(
  workbook: Workbook,
  options: SheetOptions,
  notices: string[],
  doubts: Doubt[],
): Header {
  const found = sheetsToSearch(workbook, options).flatMap(
    (sheet) => matrixOrList(sheet, options) ?? [],
  );
  const [likeliest] = found.toSorted((a, b) => b.knownFacts - a.knownFacts);
  if (!likeliest) {
    const message =
      "No row of headings was found. A table needs at least two columns, each headed by the " +
      "name of its fact. Add that row, or say which row it is.";
    throw new ImportError("no_header", message, { option: "headerRow", choices: [] });
  }
  const best = amongTwins(likeliest, found, options, doubts);
  const others = found.filter((header) => header !== best).map(({ sheet }) => `"${sheet.name}"`);
  if (others.length > 0) {
    notices.push(`Only the sheet "${best.sheet.name}" was read, not ${others.join(", ")}.`);
  }
  const above = best.sheet.rows.slice(0, best.row);
  if (!options.headerRow && above.some((cells) => filledColumns(cells).length > 0)) {
    notices.push(`Row ${best.row + 1} was read as the headings, and what is above it as a title.`);
  }
  return best;
}

/** Sheets with the same headings, such as "Male" and "Female", give different answers to one question. */
function amongTwins(
  first: Header,
  found: Header[],
  { facts = [] }: SheetOptions,
  doubts: Doubt[],
): Header {
  const headingsOf = ({ sheet, row }: Header): string =>
    sheet.rows[row]!.map(textOf).filter(Boolean).join("\0");
  const sent = new Set(facts.flatMap(({ allowed = [] }) => allowed));
  const holdsValue = ({ sheet }: Header): boolean =>
    sheet.rows.some((cells) => cells.some((cell) => sent.has(textOf(cell))));
  const mayBeElsewhere = found.length > 1 && first.knownFacts > 0 && !holdsValue(first);
  const twins = found.filter(
    (header) =>
      headingsOf(header) === headingsOf(first) ||
      (mayBeElsewhere && header.knownFacts === first.knownFacts && holdsValue(header)),
  );
  if (twins.length < 2) return first;
  const named = twins.filter(({ sheet }) => facts.some((fact) => takesOneOf(fact, [sheet.name])));
  const best = named.length === 1 ? named[0]! : first;
  const names = twins.map(({ sheet }) => sheet.name);
  doubts.push({
    option: "sheet",
    message: `The sheets ${listed(names.map(quoted))} could each be meant, and only one can be read.`,
    choices: names.map((name) => ({ value: name, label: name })),
    suggested: best.sheet.name,
    isSafe: named.length === 1,
  });
  return best;
}

export function sheetsToSearch({ sheets }: Workbook, { sheet: name }: SheetOptions): Sheet[] {
  if (!name) return sheets.filter((sheet) => !sheet.hidden);
  const named = sheets.filter((sheet) => sheet.name === name);
  if (named.length > 0) return named;
  const choices = sheets.map((sheet) => ({ value: sheet.name, label: sheet.name }));
  throw new ImportError("bad_option", `There is no sheet "${name}".`, { option: "sheet", choices });
}

/** A row of values heads a two-way table, unless it is a title above ordinary headings. */
function matrixOrList(sheet: Sheet, options: SheetOptions): Header | undefined {
  const list = headerOf(sheet, options);
  const first = options.headerRow
    ? options.headerRow - 1
    : sheet.rows.findIndex((cells) => cells.length > 0);
  for (let row = first; row < first + (options.headerRow ? 1 : ROWS_SEARCHED); row++) {
    const values = valuesAcross(sheet, row);
    if (!values) continue;
    const lowest = options.headerRow ? { row, values } : lowestAcross(sheet, row, values);
    const isTitle =
      list &&
      list.row > lowest.row &&
      list.row < row + 5 &&
      (list.knownFacts > 0 || sheet.rows[list.row + 1]?.some(isValue));
    if (isTitle || (list && isRuleOf(list, row, values))) return list;
    const known = sheet.rows[lowest.row]!.filter((cell) => matchFact(textOf(cell), options.facts));
    return { sheet, ...lowest, knownFacts: known.length };
  }
  return list;
}

/** Below ordinary headings a row of values is a rule, even if a heading is doubled or missing. */
function isRuleOf(
  { sheet, row: headerRow, knownFacts }: Header,
  row: number,
  values: number[],
): boolean {
  if (headerRow >= row) return false;
  const [headings, cells] = [filledColumns(sheet.rows[headerRow]), sheet.rows[row]!];
  const side = values[0]! - 1;
  const hasOwnSide = headings.includes(side) && textOf(cells[side]) !== "" && !cells[side]?.merged;
  const isHeaded = values.every((at) => headings.includes(at));
  const isAmounts = headings.includes(values[0]!) && values.every((at) => isAmount(cells[at]));
  return (
    (hasOwnSide && (isHeaded || isAmounts)) || (knownFacts > 1 && (isHeaded || headerRow < row - 3))
  );
}

function headerOf(sheet: Sheet, options: SheetOptions): Header | undefined {
  const headerAt = (row: number): Header => {
    const known = (sheet.rows[row] ?? []).filter((cell) => matchFact(textOf(cell), options.facts));
    return { sheet, row, knownFacts: known.length };
  };
  if (options.headerRow) {
    const isWide = filledColumns(sheet.rows[options.headerRow - 1]).length >= 2;
    return isWide ? headerAt(options.headerRow - 1) : undefined;
  }

  const first = Math.max(
    0,
    sheet.rows.findIndex((cells) => cells.length > 0),
  );
  const filled = sheet.rows.slice(first, first + ROWS_SEARCHED).map(filledColumns);
  const uses = new Map<number, number>();
  for (const column of filled.flat()) uses.set(column, (uses.get(column) ?? 0) + 1);
  // A lone remark beside the table must not make its row look fuller than the headings.
  const widths = filled.map((columns) => columns.filter((column) => uses.get(column)! > 1).length);

  let best: { header: Header; score: number } | undefined;
  for (const [at, columns] of filled.entries()) {
    if (columns.length < 2) continue;
    const header = headerAt(first + at);
    const cells = columns.map((column) => sheet.rows[header.row]![column]!);
    if (!cells.every(looksLikeHeading)) {
      if (best && widths[at] === Math.max(...widths)) break;
      continue;
    }
    const isLast = !filled[at + 1]?.length;
    const score = 2 * widths[at]! + Number(header.knownFacts > 0) - Number(isLast) / 2;
    if (!best || score > best.score) best = { header, score };
  }
  return best?.header;
}

function looksLikeHeading({ type, text }: SheetCell): boolean {
  return (
    type === "text" && !/^\s*(?:[<>≤≥[(]\s*=?\s*[-\d]|[^\p{L}#%]+$|true$|false$|# )/iu.test(text)
  );
}
