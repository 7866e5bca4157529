import type { CellPosition } from "../../sheets/sheet";
import { chosenFor } from "./map-columns";
import {
  cellOf,
  countRepeats,
  inRole,
  isValue,
  keyOf,
  leaveOut,
  placeOf,
  SECTION,
  textIn,
  type DraftColumn,
  type Line,
  type Reading,
} from "./reading";

const FOOTNOTE = /^(?:[#*†]+ ?\S|(?:notes?|n\.?b\.?|source)\b.*:|※|注)|^(?:\S+ ){9}/i;

export interface Sections {
  columns: DraftColumn[];
  lines: Line[];
  /** The columns that section rows fill, and those rows. */
  filled: number[];
  rows: number[];
}

/** Lines that hold one label and no result, each with the place of its label. */
function labelLines(
  reading: Reading,
  columns: DraftColumn[],
  lines: Line[],
): Map<Line, CellPosition> {
  const { sheet, options } = reading;
  const used = inRole(columns, "input", "output");
  const found = new Map<Line, CellPosition>();
  const unsure: Line[] = [];
  for (const line of lines) {
    const cells = columns.filter((column) => textIn(sheet, line, column) !== "");
    const [only, ...more] = cells.filter(
      (column, at) => at === 0 || cellOf(sheet, line, column) !== cellOf(sheet, line, cells[0]!),
    );
    if (!only || more.length > 0 || only.role === "output" || only.column > used[0]!.column)
      continue;
    if (options.keepRows?.includes(line.row + 1)) continue;
    found.set(line, placeOf(line, only.column));
    if (
      cells.length === 1 &&
      used.length === 2 &&
      only === used[0] &&
      !FOOTNOTE.test(textIn(sheet, line, only))
    )
      unsure.push(line);
  }
  // In a list of two columns, a lone name may be an item that has no price yet.
  const rest = lines.filter((line) => !found.has(line));
  const headsBlocks =
    (unsure[0] === lines[0] && unsure.length > 1) ||
    countRepeats(sheet, rest, inRole(columns, "input")) > 0 ||
    (unsure.length > 0 &&
      rest.every((line) => isValue(cellOf(sheet, line, used[0]!))) &&
      !unsure.some((line) => isValue(cellOf(sheet, line, used[0]!))));
  if (!headsBlocks && !options.sections) for (const line of unsure) found.delete(line);
  return found;
}

/** Gives each line the section rows above it as cells. Two rows in a run are a section and a part of it. */
export function readSections(
  reading: Reading,
  columns: DraftColumn[],
  all: Line[],
  headerRow: number,
): Sections {
  const { sheet, options } = reading;
  const textAt = (place: CellPosition): string => textIn(sheet, place, place);
  const used = inRole(columns, "input", "output");
  const first = used[0]!;
  const header: Line = { row: headerRow };
  const labels =
    options.sections === "rule" ? new Map<Line, CellPosition>() : labelLines(reading, columns, all);
  const isHeadings = (line: Line): boolean =>
    keyOf(sheet, line, used.slice(1)) === keyOf(sheet, header, used.slice(1)) &&
    used.length > 1 &&
    (textIn(sheet, line, first) === textIn(sheet, header, first) || used.length > 2);
  const repeats = new Set(all.filter(isHeadings));

  // Where each block repeats the headings, the first block's name stands above them or in their corner.
  const renamed = [...repeats].filter(
    (line) => ![textIn(sheet, header, first), ""].includes(textIn(sheet, line, first)),
  );
  const isTitled = all.some((line, at) => labels.has(line) && repeats.has(all[at + 1]!));
  const above = [1, 2].map((up): Line => ({ row: headerRow - up }));
  const title = isTitled
    ? [...labelLines({ ...reading, options: { sections: "note" } }, columns, above)][0]
    : undefined;
  const opening = renamed.length > 0 ? [header] : title ? [title[0]] : [];
  for (const line of renamed.length > 0 ? [header, ...renamed] : [])
    labels.set(line, placeOf(line, first.column));
  if (title) labels.set(...title);

  const last = all.findLastIndex((line) => !labels.has(line) && !repeats.has(line));
  const isNote = (line: Line, at: number): boolean =>
    labels.has(line) && (at > last || FOOTNOTE.test(textAt(labels.get(line)!)));
  const notes = new Set(all.filter(isNote));
  for (const line of notes) labels.delete(line);
  let lines = leaveOut(reading, all, (line) => notes.has(line), {
    option: "notes",
    what: "a note",
  });
  lines = leaveOut(reading, lines, (line) => repeats.has(line) && !labels.has(line), {
    option: "notes",
    what: "a repeat of the headings",
  });

  const body = lines.filter((line) => !labels.has(line));
  const paths = sectionPaths([...opening, ...lines], labels);
  const depth = paths.reduce((deepest, path) => Math.max(deepest, path.length), 0);
  const hasOwnColumn =
    first.role === "input" &&
    first.heading !== "" &&
    body.every((line) => textIn(sheet, line, first) === "");
  const filled = Array.from({ length: depth }, (_, at) =>
    hasOwnColumn && at === depth - 1 ? first.column : SECTION + at,
  );
  const added = filled
    .filter((column) => column >= SECTION)
    .map((column, at, { length }): DraftColumn => {
      const heading = length > 1 ? `Section ${at + 1}` : "Section";
      const unnamed = { key: heading.toLowerCase().replace(" ", ""), names: [], mayGuess: true };
      const section: DraftColumn = {
        column,
        heading,
        role: "input",
        source: "",
        isLabels: true,
        unnamed,
      };
      return chosenFor(section, options) ?? section;
    });
  return {
    columns: [...added, ...columns],
    lines: body.map((line, at) =>
      depth === 0
        ? line
        : {
            ...line,
            from: Object.fromEntries(paths[at]!.map((place, level) => [filled[level], place])),
          },
    ),
    filled,
    rows: [...new Set([...labels.values()].map(({ row }) => row))].sort((a, b) => a - b),
  };
}

const MOST_LEVELS = 3;

/** For each line that is no label, the labels that it stands under, outermost first. */
function sectionPaths(lines: Line[], labels: Map<Line, CellPosition>): CellPosition[][] {
  const paths: CellPosition[][] = [];
  let path: CellPosition[] = [];
  let run: CellPosition[] = [];
  for (const line of lines) {
    const label = labels.get(line);
    if (label) run = [...run, label].slice(-MOST_LEVELS);
    else {
      if (run.length > 0) path = [...path.slice(0, Math.max(0, path.length - run.length)), ...run];
      run = [];
      paths.push(path);
    }
  }
  return paths;
}
