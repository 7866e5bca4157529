import type { Fact } from "@/lib/domain/rules/facts/fact";
import { AGGREGATIONS, HIT_POLICIES } from "@engine/table/table";
import { z } from "zod";

/** What one column of a sheet becomes. */
const columnMapping = z.object({
  /** Its place in the sheet, from 0. */
  column: z.number().int().min(0),
  role: z.enum(["input", "output", "note", "skip"]),
  /** The expression that an input reads, or the fact that an output sets. */
  source: z.string(),
  /** Makes each cell a limit, as in a column headed "Weight from". */
  compare: z.enum([">=", ">", "<=", "<"]).optional(),
});
export type ColumnMapping = z.infer<typeof columnMapping>;

/** Each settles something that a file may leave open. */
export const sheetOptions = z.object({
  encoding: z.string().optional(),
  separator: z.string().optional(),
  sheet: z.string().optional(),
  /** From 1. */
  headerRow: z.coerce.number().int().min(1).optional(),
  decimal: z.enum(["point", "comma"]).optional(),
  dates: z.enum(["day-first", "month-first"]).optional(),
  policy: z
    .object({ hitPolicy: z.enum(HIT_POLICIES), aggregation: z.enum(AGGREGATIONS).optional() })
    .optional(),
  /** The headings of the result columns, in place of the last one. */
  outputs: z.array(z.string()).optional(),
  columns: z.array(columnMapping).optional(),
});

export interface SheetOptions extends z.infer<typeof sheetOptions> {
  /** The facts that headings may name. */
  facts?: readonly Fact[];
  /** Lets "Tier" stand for `customer.tier`, where a person will see and confirm the mapping. */
  suggestFacts?: boolean;
}
