import type { Fact } from "@/lib/domain/rules/facts/fact";
import { isBlankCell } from "@engine/table/cells/input-cell";
import { readNumber } from "@engine/table/cells/literal";
import { clipped } from "@engine/words";
import type { SheetColumn } from "./layout/reading";

/** A notice if a column of numbers holds text, such as `n/a`, or a column of dates a number. */
export function oddCellNotice(
  column: SheetColumn,
  texts: readonly string[],
  facts: readonly Fact[] | undefined,
  addressOf: (row: number) => string,
): string[] {
  if (column.role === "note") return [];
  const isNumeric = (text: string): boolean =>
    /^(?:[<>[(]=? ?|\d+, )[-\d"]/.test(text) ||
    readNumber(text) !== undefined ||
    (column.role === "input" &&
      /^(not ?\(|between )?[^\p{L}]*\d( to | and | or |[^\p{L}])*$/iu.test(text));
  const filled = texts.filter((text) => !isBlankCell(text) && !/^(=|null$|")/.test(text));
  const odd = filled.filter((text) => !isNumeric(text));
  const type = facts?.find(({ path }) => path === column.source)?.type;
  const serial =
    type === "date" ? filled.find((text) => readNumber(text) !== undefined) : undefined;
  if (serial) {
    const place = `Cell ${addressOf(texts.indexOf(serial))} holds the number ${serial}`;
    return [`${place}, though ${column.heading} is a date. Format the cell as a date.`];
  }
  const holdsNumbers = type === undefined ? odd.length * 2 <= filled.length : type === "number";
  if (!holdsNumbers || odd[0] === undefined) return [];
  const place = `Cell ${addressOf(texts.indexOf(odd[0]))} holds ${clipped(odd[0], 60)}`;
  return [`${place}, which was read as text, though ${column.heading} is a column of numbers.`];
}
