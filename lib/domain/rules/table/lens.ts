import type { Table } from "@engine/table/table";

/** A way of looking at a table that changes nothing in it. */
export interface Lens {
  /** By column: text that its cell must hold. */
  filters: Readonly<Record<number, string>>;
  sort?: { column: number; descending: boolean };
}

export const PLAIN_LENS: Lens = { filters: {} };

const FIRST_NUMBER = /^[\s[(<>=]*(-?\d+(?:\.\d+)?)(?![\d:]|-\d\d-)/;
const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });

/** Bands go by where they start, so that "< 5", "[5..20)" and ">= 20" stand in that order. */
function sortKey(cell: string): { rank: number; number: number; text: string } {
  const text = cell.trim();
  if (text === "" || text === "-") return { rank: 2, number: 0, text: "" };
  const digits = FIRST_NUMBER.exec(text)?.[1];
  if (digits === undefined) return { rank: 1, number: 0, text: text.replace(/^[\s[(<>="]+/, "") };
  const side = text.startsWith("<") ? "a" : /^(>[^=]|\()/.test(text) ? "c" : "b";
  return { rank: 0, number: Number(digits), text: side + text };
}

/** Every row's place, in the order of a sort. Cells that match anything stay last either way. */
export function sortedRows({ rows }: Table, sort: NonNullable<Lens["sort"]>): number[] {
  const keys = rows.map((row, at) => ({ at, ...sortKey(row[sort.column] ?? "") }));
  const sign = sort.descending ? -1 : 1;
  keys.sort(
    (a, b) => a.rank - b.rank || sign * (a.number - b.number || collator.compare(a.text, b.text)),
  );
  return keys.map(({ at }) => at);
}

/** The rows that a lens shows, in its order. Undefined when it shows the table as it is. */
export function rowsThrough(table: Table, { filters, sort }: Lens): number[] | undefined {
  const wanted = Object.entries(filters)
    .map(([column, text]) => ({ column: Number(column), text: text.trim().toLowerCase() }))
    .filter(({ text }) => text !== "");
  if (wanted.length === 0 && !sort) return undefined;
  const passes = (row: number): boolean =>
    wanted.every(({ column, text }) => table.rows[row]?.[column]?.toLowerCase().includes(text));
  return (sort ? sortedRows(table, sort) : [...table.rows.keys()]).filter(passes);
}

/**
 * Carries an edit of the rows shown back to the whole table. Undefined for an edit that would have
 * no clear meaning there: moving rows, inserting between them, or adding or moving columns.
 */
export function editBehind(
  whole: Table,
  shown: readonly number[],
  edited: Table,
): { table: Table; shown: number[] } | undefined {
  const before = shown.map((row) => whole.rows[row]);
  const [known, left] = [new Set(before), new Set<string[] | undefined>(edited.rows)];
  const isSameShape = (["inputs", "outputs", "notes"] as const).every(
    (part) => edited[part] === whole[part],
  );
  if (!isSameShape && !edited.rows.every((row) => known.has(row))) return undefined;

  if (edited.rows.length < shown.length) {
    const gone = new Set(shown.filter((_, at) => !left.has(before[at])));
    const kept = [...whole.rows.keys()].filter((row) => !gone.has(row));
    const places = new Map(kept.map((row, at) => [row, at]));
    const rows = whole.rows.filter((_, row) => !gone.has(row));
    return { table: { ...edited, rows }, shown: shown.flatMap((row) => places.get(row) ?? []) };
  }
  if (edited.rows.some((row, at) => row !== before[at] && known.has(row))) return undefined;
  const rows = [...whole.rows];
  const places = edited.rows.map((row, at) => {
    const place = shown[at] ?? rows.length;
    rows[place] = row;
    return place;
  });
  return { table: { ...edited, rows }, shown: places };
}
