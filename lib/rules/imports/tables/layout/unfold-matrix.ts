import { namesPrice } from "@/lib/domain/typed/column/headings";
import { limitInHeading } from "@/lib/domain/typed/limit-words";
import { columnName, type CellPosition } from "../../sheets/sheet";
import { areTwoEnds } from "./find-matrix";
import { headingAt, spanOver } from "./headings";
import { chosenFor } from "./map-columns";
import {
  ACROSS,
  BODY,
  cellOf,
  holdsMostly,
  inRole,
  isValue,
  textIn,
  type DraftColumn,
  type Line,
  type Reading,
} from "./reading";
import { withoutHiddenColumns } from "./rule-rows";

const MOST_LEVELS = 4;

/** One row of headings above the results, with the cell that heads each column. */
interface Level {
  row: number;
  places: (CellPosition | undefined)[];
  names: string[];
}

/** Rows above the headings count for as long as the columns cannot be told apart without them. */
function levelsOf({ sheet }: Reading, row: number, across: number[]): Level[] {
  const levels: Level[] = [{ row, places: across.map((column) => ({ row, column })), names: [] }];
  for (let above = row - 1; above >= Math.max(0, row - MOST_LEVELS); above--) {
    const places = across.map((column) => spanOver(sheet, above, column, across[0]));
    const labels = new Set(places.map((place) => headingAt(sheet, place)).filter(Boolean));
    if (labels.size === 0) break;
    const keys = across.map((_, at) =>
      levels.map((level) => headingAt(sheet, level.places[at])).join("\0"),
    );
    if (labels.size === 1) levels.at(-1)!.names.push(...labels);
    else if (new Set(keys).size < keys.length || areTwoEnds(sheet, above, across[0]!))
      levels.push({ row: above, places, names: [] });
  }
  return levels.toReversed();
}

/** Where a two-way table's two edges meet. */
interface Frame {
  /** The lowest row of headings, and the columns below it that hold results. */
  row: number;
  across: number[];
  corner: DraftColumn | undefined;
  /** "Weight \ Zone" names the side, then the top. */
  cornerNames: string[];
  hasTwoEnds: boolean;
}

function topColumns(
  { sheet }: Reading,
  { row, corner, cornerNames, hasTwoEnds }: Frame,
  levels: Level[],
): DraftColumn[] {
  return levels.map((level, at): DraftColumn => {
    const beside =
      level.row < row || hasTwoEnds
        ? headingAt(sheet, { row: level.row, column: corner?.column ?? 0 })
        : "";
    const own = [
      ...(hasTwoEnds ? [] : level.names),
      ...(beside && (hasTwoEnds || beside !== corner?.heading) ? [beside] : []),
    ];
    const names = [...own, ...(level.row === row ? cornerNames.slice(1) : [])].filter(
      (name) => !namesPrice(name) || limitInHeading(name).sign,
    );
    const isMeasured = holdsMostly(
      level.places.map((place) => place && sheet.rows[place.row]![place.column]),
      isValue,
    );
    const { sign: compare, rest } = limitInHeading(isMeasured ? (names[0] ?? "") : "");
    const key = levels.length > 1 ? `across${at + 1}` : "across";
    const unnamed = {
      key,
      names: compare ? [rest, ...level.names].filter(Boolean) : names,
      mayGuess: true,
    };
    const heading = names[0] ?? `Headings in row ${level.row + 1}`;
    return {
      column: ACROSS + at,
      heading,
      role: "input",
      source: "",
      compare,
      isLabels: true,
      unnamed,
    };
  });
}

function sideColumns(
  { sheet }: Reading,
  { across, corner, cornerNames }: Frame,
  columns: DraftColumn[],
  lines: Line[],
): DraftColumn[] {
  // A word written once down the side, with no heading, names the column next to it.
  const [outer, ...inner] = columns.filter(({ column }) => column < across[0]!);
  const outerWords = [
    ...new Set(outer ? lines.map((line) => textIn(sheet, line, outer)) : []),
  ].filter(Boolean);
  const isCaption = outer?.heading === "" && inner.length === 1 && outerWords.length === 1;
  const isLoneSide = inner.length === 0 || isCaption;
  const words = isCaption ? [...outerWords, ...cornerNames] : cornerNames;
  return columns.map((column): DraftColumn => {
    if (isCaption && column === outer) return { ...column, role: "skip" };
    const isSide = column.column < across[0]! && !column.isChosen;
    const isCorner = column === corner && (isLoneSide || words.length > 1);
    if (!isSide || (!isCorner && column.heading !== "") || /^=|[<>=]$/.test(column.heading))
      return column;
    const isMeasured =
      column === corner &&
      holdsMostly(
        lines.map((line) => cellOf(sheet, line, column)),
        isValue,
      );
    const { sign: compare, rest } = limitInHeading(isMeasured ? (words[0] ?? "") : "");
    const names = column === corner ? [...(rest ? [rest] : []), ...words] : [];
    const key = isLoneSide ? "down" : columnName(column.column);
    return {
      ...column,
      role: "input",
      compare,
      isLabels: true,
      unnamed: { key, names, mayGuess: true },
    };
  });
}

/** Makes a line of each cell of a two-way table, with the headings above it as further conditions. */
export function unfoldMatrix(
  reading: Reading,
  { row, across }: { row: number; across: number[] },
  columns: DraftColumn[],
  lines: Line[],
): { columns: DraftColumn[]; lines: Line[] } {
  const { sheet, options } = reading;
  const levels = levelsOf(reading, row, across);
  const corner = columns.findLast(({ column }) => column < across[0]!);
  const hasTwoEnds = areTwoEnds(sheet, row - 1, across[0]!);
  const cornerNames =
    (hasTwoEnds ? undefined : corner)?.heading
      .split(/ ?[\\╲] ?| ?\/ ?(?![^(]*\))/)
      .filter(Boolean) ?? [];

  const frame = { row, across, corner, cornerNames, hasTwoEnds };
  const tops = topColumns(reading, frame, levels);
  const sides = sideColumns(reading, frame, columns, lines);
  const words = [...levels.flatMap(({ names }) => names), ...cornerNames];
  const name =
    options.outputs?.[0] ??
    words.find((text) => namesPrice(text) && /^\p{L}+$/u.test(text)) ??
    "result";
  const body: DraftColumn = { column: BODY, heading: name, role: "output", source: name };
  const counted = withoutHiddenColumns(reading, across);
  const unfolded = lines.flatMap((line) =>
    counted.map((column): Line => {
      const at = across.indexOf(column);
      const above = levels.flatMap(({ places }, level) =>
        places[at] ? [[ACROSS + level, places[at]] as const] : [],
      );
      return {
        ...line,
        from: { ...line.from, ...Object.fromEntries(above), [BODY]: { row: line.row, column } },
      };
    }),
  );
  const derived = [...tops, body].map((column) => chosenFor(column, options) ?? column);
  return { columns: [...inRole(sides, "input", "note", "skip"), ...derived], lines: unfolded };
}
