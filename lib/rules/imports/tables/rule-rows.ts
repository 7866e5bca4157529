import { readNumber } from "@engine/table/cells/literal";
import { nameRows } from "@engine/table/wording";
import { capitalised } from "@engine/words";
import { filledColumns, textOf, type Header } from "./find-header";
import type { SheetColumn } from "./map-columns";

/** The rows below the headings that are rules. Each row that is left out gets a notice. */
export function ruleRows(header: Header, columns: SheetColumn[], notices: string[]): number[] {
  const { rows } = header.sheet;
  const used = columns.filter(({ role }) => role === "input" || role === "output");
  const outputs = used.filter(({ role }) => role === "output");
  const text = (row: number, { column }: SheetColumn): string => textOf(rows[row]![column]);
  const hasDigits = (row: number, column: SheetColumn): boolean => /\d/.test(text(row, column));
  let kept = [...rows.keys()].filter(
    (row) => row > header.row && used.some((column) => text(row, column) !== ""),
  );

  function leaveOut(what: string, isOne: (row: number, at: number) => boolean): void {
    const dropped = new Set(kept.filter(isOne));
    if (dropped.size === 0) return;
    kept = kept.filter((row) => !dropped.has(row));
    notices.push(`${capitalised(nameRows([...dropped]))} of the sheet: left out as ${what}.`);
  }

  leaveOut("a repeat of the headings", (row) =>
    used.every((column) => text(row, column) === column.heading),
  );
  leaveOut("a subtitle or footnote", (row) => {
    const [only, ...others] = filledColumns(rows[row]!);
    if (others.length > 0 || only !== used[0]?.column || used[0]?.role !== "input") return false;
    const isAcross = outputs.some(({ column }) => rows[row]![column]?.merged?.column === only);
    return isAcross || used.length > 2 || /^[#*] /.test(text(row, used[0]));
  });
  leaveOut("a row of units", (row, at) => {
    if (at > 0 || kept.length < 2) return false;
    const isNumeric = (column: SheetColumn): boolean => hasDigits(kept[1]!, column);
    const holdsUnit = (column: SheetColumn): boolean =>
      isNumeric(column) ? !hasDigits(row, column) : /^-?$/.test(text(row, column));
    return outputs.every(isNumeric) && used.every(holdsUnit);
  });
  leaveOut("a row of totals", (row, at) => {
    const isLast = at === kept.length - 1;
    if (!isLast || !used[0] || !/^(grand )?(total|sum)s?:?$/i.test(text(row, used[0])))
      return false;
    return outputs.every((column) => {
      const [total = NaN, ...parts] = kept.toReversed().map((one) => readNumber(text(one, column)));
      return Math.abs(parts.reduce<number>((rest, part) => rest - (part ?? 0), total)) < 0.01;
    });
  });
  return kept;
}
