import type { Fact } from "@engine/facts/fact";
import { isBlankCell } from "@engine/table/cells/input-cell";
import { readNumber } from "@engine/table/cells/literal";
import { shortened } from "@engine/table/wording";
import type { SheetColumn } from "./map-columns";

/** A notice for each column of numbers that also holds text, such as `n/a` or `12 kg`. */
export function oddCellNotice(
  column: SheetColumn,
  texts: readonly string[],
  facts: readonly Fact[] | undefined,
  addressOf: (row: number) => string,
): string[] {
  if (column.role === "note") return [];
  const isNumeric = (text: string): boolean =>
    readNumber(text) !== undefined ||
    (column.role === "input" &&
      /^(not ?\(|between )?[^\p{L}]*\d( to | and | or |[^\p{L}])*$/iu.test(text));
  const filled = texts.filter((text) => !isBlankCell(text) && !/^(=|null$)/.test(text));
  const odd = filled.filter((text) => !isNumeric(text));
  const type = facts?.find(({ path }) => path === column.source)?.type;
  const holdsNumbers = type === undefined ? odd.length * 2 <= filled.length : type === "number";
  if (!holdsNumbers || odd[0] === undefined) return [];
  const place = `Cell ${addressOf(texts.indexOf(odd[0]))} holds ${shortened(odd[0])}`;
  return [`${place}, which was read as text, though ${column.heading} is a column of numbers.`];
}
