import type { ColumnDefinitionBuilder, CreateTableBuilder, Generated, Kysely } from "kysely";

export type DatabaseKind = "sqlite" | "postgres";

/** A subject's migrations by name, such as `audit-001`. One that was released never changes. */
export type Migrations = Record<string, (db: Kysely<unknown>, kind: DatabaseKind) => Promise<void>>;

interface Traits {
  isOptional?: boolean;
  isKey?: boolean;
  isUnique?: boolean;
  parent?: { column: string; goesWith: boolean };
  /** With the other columns of this part, it is the table's key or may stand only once. */
  partOf?: "key" | "once";
}

/** A column's definition and the type of its values, so that a table is written down once. */
class Column<Value> {
  declare readonly value: Value;

  constructor(
    readonly type: "text" | "integer" | "bigint" | "serial",
    readonly traits: Traits = {},
  ) {}

  /** Narrows the type, as in `text.as<Role>()`. */
  as = <Narrow>(traits?: Traits): Column<Narrow> =>
    new Column(this.type, { ...this.traits, ...traits });
  optional = (): Column<Value | null> => this.as({ isOptional: true });
  key = (): Column<Value> => this.as({ isKey: true, isOptional: !this.traits.parent });
  unique = (): Column<Value> => this.as({ isUnique: true });
  partOf = (partOf: Traits["partOf"]): Column<Value> => this.as({ partOf });
  references = (column: string): Column<Value> => this.as({ parent: { column, goesWith: false } });
  /** The row is deleted with the one that it refers to. */
  goesWith = (column: string): Column<Value> => this.as({ parent: { column, goesWith: true } });

  define = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => {
    const { isOptional, isKey, isUnique, parent } = this.traits;
    if (!isOptional) column = column.notNull();
    if (isKey) column = column.primaryKey();
    if (isUnique) column = column.unique();
    if (parent) column = column.references(parent.column);
    return parent?.goesWith ? column.onDelete("cascade") : column;
  };
}

export const text = new Column<string>("text");
export const integer = new Column<number>("integer");
export const bigint = new Column<number>("bigint");
/** An id that counts up by itself. */
export const serial = new Column<Generated<number>>("serial").key();

type Layout = Record<
  string,
  Record<string, Pick<Column<unknown>, "type" | "traits" | "define" | "value">>
>;

export type Rows<Tables extends Layout> = {
  [Table in keyof Tables]: { [Name in keyof Tables[Table]]: Tables[Table][Name]["value"] };
};

/** A released layout never changes: a later table or column goes into one of its own. */
export async function createTables(
  db: Kysely<unknown>,
  kind: DatabaseKind,
  tables: Layout,
): Promise<void> {
  for (const [name, columns] of Object.entries(tables)) {
    let table: CreateTableBuilder<string, string> = db.schema.createTable(name);
    for (const [column, { type, define }] of Object.entries(columns)) {
      if (type !== "serial") table = table.addColumn(column, type, define);
      else if (kind === "postgres") table = table.addColumn(column, "bigserial", define);
      else table = table.addColumn(column, "integer", (it) => define(it).autoIncrement());
    }
    const [key = [], once = []] = ["key", "once"].map((part) =>
      Object.keys(columns).filter((column) => columns[column]?.traits.partOf === part),
    );
    if (key.length > 0) table = table.addPrimaryKeyConstraint(`${name}_key`, key);
    if (once.length > 0) table = table.addUniqueConstraint(`${name}_once`, once);
    await table.execute();
  }
}

/** @example createIndexes(db, { jobs_due: ["jobs", "due_at"] }) */
export async function createIndexes(
  db: Kysely<unknown>,
  indexes: Record<string, [table: string, ...columns: string[]]>,
): Promise<void> {
  for (const [name, [table, ...columns]] of Object.entries(indexes))
    await db.schema.createIndex(name).on(table).columns(columns).execute();
}
