import { cellValue, isBlankRow, type CellValue, type List } from "./lookup";

type Row = Readonly<Record<string, CellValue>>;

/** A list as formulas see it. Each part is made once, when first read, and never changes. */
export class ListValues {
  private readonly filled: string[][];
  private readonly columns = new Map<string, readonly CellValue[]>();
  private records: readonly Row[] | undefined;

  constructor(private readonly list: List) {
    this.filled = list.rows.filter((row) => !isBlankRow(row));
  }

  /** One column, or without one, every row as a record. Undefined if there is no such column. */
  read(column?: string): readonly unknown[] | undefined {
    if (column === undefined) return (this.records ??= this.asRecords());
    return this.columns.get(column) ?? this.makeColumn(column);
  }

  private makeColumn(key: string): readonly CellValue[] | undefined {
    const at = this.list.columns.findIndex((column) => column.key === key);
    const type = this.list.columns[at]?.type;
    if (!type) return undefined;
    const values = this.filled.map((row) => cellValue(row[at] ?? "", type) ?? null);
    this.columns.set(key, values);
    return values;
  }

  private asRecords(): Row[] {
    const { columns } = this.list;
    return this.filled.map((row) =>
      Object.fromEntries(
        columns.map(({ key, type }, at) => [key, cellValue(row[at] ?? "", type) ?? null]),
      ),
    );
  }
}
