import { z } from "zod";
import { DIALECT_NAMES, type DialectName } from "../dialects/names";
import type { JsonObject } from "../json";
import { timeZoneField } from "../leaves/time-zone";

export const HIT_POLICIES = [
  "first",
  "unique",
  "any",
  "priority",
  "collect",
  "ruleOrder",
  "outputOrder",
  "scorecard",
] as const;
export type HitPolicy = (typeof HIT_POLICIES)[number];

export const AGGREGATIONS = ["sum", "min", "max", "count"] as const;
export type Aggregation = (typeof AGGREGATIONS)[number];

/** What a scorecard does with a result column: adds its cells up, or lists them. */
export const GATHERS = ["sum", "list"] as const;
export type Gather = (typeof GATHERS)[number];

export type TableInput = {
  expression: string;
  label?: string;
  /** The values that can occur, written like a cell. Only the checks read it. */
  allowed?: string;
  /** Tells the checks that nothing lies between 17 and 18. */
  wholeNumbers?: boolean;
  /** `Gold` matches `GOLD`. Needs the extended form. */
  ignoreCase?: boolean;
};

export type TableOutput = {
  key: string;
  /** The key is one name, whose dots lead into no object. Needs the extended form. */
  wholeKey?: boolean;
  label?: string;
  /** An output cell, used when no row matches. */
  default?: string;
  /** A list of values, the highest priority first. */
  priorities?: string;
  gather?: Gather;
};

/** The fields of a `floe.Table` leaf. */
export type Table = {
  hitPolicy: HitPolicy;
  /** Turns what `collect` gathers into one value. */
  aggregation?: Aggregation;
  inputs: TableInput[];
  outputs: TableOutput[];
  /** Columns of remarks, which no run reads. */
  notes?: { label?: string }[];
  /** Cell texts: inputs, then outputs, then notes. */
  rows: string[][];
  /** Sets this one fact to a record of the outputs, or a list of records, as DMN does. */
  recordKey?: string;
  /** Columns, and cells that begin with `=`, are formulas. Needs the extended form. */
  formulas?: boolean;
  /** Columns and cells are all written in this dialect, without `=`. Needs the extended form. */
  language?: DialectName;
  /** The types and functions that its dialect's sources share. */
  declarations?: string;
  /** The zone of its formulas. */
  timeZone?: string;
  /** `extended` is `decimal` in a table that older engines must refuse: see form.ts. */
  numbers?: "decimal" | "aviator" | "extended";
};

/** People write `rule order`, `RULE_ORDER` and `ruleOrder`. */
function oneOf<const T extends string>(names: readonly [T, ...T[]]): z.ZodType<T> {
  const find = (text: unknown): unknown =>
    names.find(
      (name) =>
        name.toLowerCase() ===
        String(text)
          .toLowerCase()
          .replace(/[\s_-]/g, ""),
    );
  return z.preprocess((text) => find(text) ?? text, z.enum(names));
}

const isScalar = (cell: unknown): boolean => cell === null || typeof cell !== "object";
const toText = (cell: unknown): string => String(cell ?? "");
const cell = z.union([z.string(), z.number(), z.boolean()]).transform(toText);
const label = z.string().optional();

// A schema for each cell would cost more than compiling the table does.
const rows = z
  .custom<unknown[][]>(
    (all) => Array.isArray(all) && all.every((row) => Array.isArray(row) && row.every(isScalar)),
    "must be a list of rows, each a list of cell texts",
  )
  .transform((all) =>
    all.map((row) => (row.every((text) => typeof text === "string") ? row : row.map(toText))),
  );

export const tableSchema: z.ZodType<Table> = z.looseObject({
  hitPolicy: oneOf(HIT_POLICIES).default("first"),
  aggregation: oneOf(AGGREGATIONS).optional(),
  inputs: z.array(
    z.looseObject({
      expression: z.string(),
      label,
      allowed: cell.optional(),
      wholeNumbers: z.boolean().optional(),
      ignoreCase: z.boolean().optional(),
    }),
  ),
  outputs: z.array(
    z.looseObject({
      key: z.string(),
      wholeKey: z.boolean().optional(),
      label,
      default: cell.optional(),
      priorities: cell.optional(),
      gather: z.enum(GATHERS).optional(),
    }),
  ),
  notes: z.array(z.looseObject({ label })).optional(),
  rows,
  recordKey: z.string().optional(),
  formulas: z.boolean().optional(),
  language: z.enum(DIALECT_NAMES).optional(),
  declarations: z.string().optional(),
  timeZone: timeZoneField,
  numbers: z.enum(["decimal", "aviator", "extended"]).optional(),
});

/** What a new table node starts with. */
export function newTable(): Table {
  return {
    hitPolicy: "first",
    inputs: [{ expression: "" }],
    outputs: [{ key: "" }],
    rows: [["", ""]],
    numbers: "decimal",
  };
}

/** A node's fields as a table, or undefined when they have another shape. */
export function readTable(fields: JsonObject): Table | undefined {
  return Object.keys(fields).length === 0 ? newTable() : tableSchema.safeParse(fields).data;
}
