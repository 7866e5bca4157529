import { nameRows } from "@engine/table/wording";
import { capitalised, clipped, quoted } from "@engine/words";
import { factOf, takesOneOf } from "../match-fact";
import { blocksOverlap } from "./overlap";
import { countRepeats, inRole, textIn, type DraftColumn, type Line, type Reading } from "./reading";
import type { Sections } from "./sections";

/** A section is a condition if rows overlap without it, or if a fact is known to name it. */
export function settleSections(
  reading: Reading,
  { filled, rows }: Sections,
  columns: DraftColumn[],
  lines: Line[],
): DraftColumn[] {
  const { sheet, options } = reading;
  const facts = options.facts ?? [];
  let settled = columns;
  for (const column of inRole(columns, "input").filter(
    (one) => filled.includes(one.column) && !one.isChosen,
  )) {
    const labels = [...new Set(lines.map((line) => textIn(sheet, line, column)))].filter(Boolean);
    const inputs = inRole(settled, "input");
    const free = facts.filter((fact) => !inputs.some(({ source }) => factOf(source, [fact])));
    const others = inputs.filter((one) => one !== column);
    const isNeeded =
      countRepeats(sheet, lines, others) > countRepeats(sheet, lines, inputs) ||
      blocksOverlap(sheet, lines, column, others);
    const isFact = column.unnamed
      ? labels.length > 1 &&
        (free.some((fact) => takesOneOf(fact, labels)) ||
          options.map?.some((pair) => pair.startsWith(`${column.unnamed!.key}=`)))
      : facts.length === 0 || factOf(column.source, facts) !== undefined;
    const answer = reading.ask("sections", {
      message: `${capitalised(nameRows(rows))} of the sheet: a label for the rows below, such as ${quoted(clipped(labels[0] ?? "", 40))}.`,
      suggested: isNeeded || isFact ? "condition" : "note",
      isSafe: true,
      rows,
    });
    const note: DraftColumn = {
      column: column.column,
      heading: column.heading,
      role: "note",
      source: "",
    };
    if (answer !== "condition") settled = settled.with(settled.indexOf(column), note);
  }
  return settled;
}
