import { isTableSyntax } from "@/lib/domain/typed/column/column";
import {
  namesAmount,
  namesDescription,
  namesPrice,
  namesRowNumber,
} from "@/lib/domain/typed/column/headings";
import { listed } from "@engine/words";
import { factNamedIn, factOf, mappedPath } from "../match-fact";
import { asResult } from "./map-columns";
import {
  cellOf,
  countRepeats,
  holdsMostly,
  inRole,
  isAmount,
  textIn,
  textOf,
  type DraftColumn,
  type Line,
  type Reading,
} from "./reading";

/** With fewer rows, it may be chance that one column tells them all apart. */
const MANY_ROWS = 8;

/**
 * A price list has more columns than conditions: a description, a unit, other prices. Those that name
 * no fact become results and notes, if the conditions that are left still tell the rows apart.
 */
export function settleExtras(
  reading: Reading,
  columns: DraftColumn[],
  lines: Line[],
): DraftColumn[] {
  const { sheet, options } = reading;
  const facts = options.facts ?? [];
  const inputs = inRole(columns, "input");
  const cellsOf = (column: DraftColumn): ReturnType<typeof cellOf>[] =>
    lines.map((line) => cellOf(sheet, line, column));
  const isAmounts = (column: DraftColumn): boolean => holdsMostly(cellsOf(column), isAmount);
  const isKnown = ({ source, heading, unnamed, isChosen }: DraftColumn): boolean =>
    Boolean(
      isChosen || factOf(source, facts) || mappedPath(heading, options) || heading.startsWith("="),
    ) ||
    Boolean(
      unnamed && (unnamed.mayGuess || unnamed.names.some((name) => factNamedIn(name, facts))),
    );
  const isPlain = (column: DraftColumn): boolean =>
    !cellsOf(column)
      .map(textOf)
      .some((text) => isTableSyntax(text) || /^[<>≤≥]=? ?[\d.]+$/.test(text));
  const hasFreeNumber = facts.some(
    (fact) => /number|date/.test(fact.type) && !inputs.some(({ source }) => factOf(source, [fact])),
  );
  const name = inputs.find(({ heading, isLabels }) => !namesRowNumber(heading) && !isLabels);
  const isPrice = (column: DraftColumn): boolean =>
    namesPrice(column.heading) && !column.compare && isAmounts(column);
  const describes = (column: DraftColumn): boolean =>
    namesRowNumber(column.heading) || (namesDescription(column.heading) && column !== name);
  const unknown = inputs.filter(
    (column) => !isKnown(column) && isPlain(column) && !(column.compare && hasFreeNumber),
  );
  // In a long list with one price among its columns, the other amounts are no conditions either.
  const isPriceList = lines.length >= MANY_ROWS && unknown.some(isPrice);
  const isTelling = (column: DraftColumn): boolean =>
    isPrice(column) ||
    describes(column) ||
    (isPriceList && column !== name && !column.compare && isAmounts(column));

  const hasFacts = inputs.some((column) => isKnown(column) && !column.isLabels && !column.isChosen);
  const extras = unknown.filter((column) => hasFacts || isTelling(column));
  const key = inputs.filter((column) => !extras.includes(column));
  if (extras.length === 0 || key.length === 0) return columns;

  const keyed = lines.filter((line) =>
    key.some((column) => !/^-?$/.test(textIn(sheet, line, column))),
  );
  const tellsApart = countRepeats(sheet, keyed, key) <= keyed.length / 3;
  // Where they are empty in some rows they are conditions, which those rows do not set.
  const isAlwaysFilled = keyed.every((line) =>
    extras.some((column) => !/^[-*]?$/.test(textIn(sheet, line, column))),
  );
  const isLikely =
    tellsApart &&
    (extras.every(isTelling) ||
      (isAlwaysFilled && keyed.length >= MANY_ROWS && !options.suggestFacts));
  const names = listed(extras.map(({ heading }) => heading));
  const answer = reading.ask("extras", {
    message: `No known fact is called ${names}, so ${extras.length > 1 ? "these" : "this"} may only describe a row.`,
    suggested: isLikely ? "results" : "conditions",
    isSafe: true,
  });
  if (answer === "conditions") return columns;
  const taken = new Set(inRole(columns, "output").map(({ heading }) => heading));
  return columns.map((column) => {
    if (!extras.includes(column)) return column;
    const isResult =
      !options.outputs?.length &&
      !taken.has(column.heading) &&
      isAmounts(column) &&
      (namesAmount(column.heading) || !describes(column));
    taken.add(column.heading);
    return isResult
      ? asResult(column, options)
      : { column: column.column, heading: column.heading, role: "note", source: "" };
  });
}
