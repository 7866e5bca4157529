import type { Fact } from "@/lib/domain/rules/facts/fact";
import { READINGS, type Answers } from "@/lib/domain/typed/doubt";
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
  ignoreCase: z.boolean().optional(),
});
export type ColumnMapping = z.infer<typeof columnMapping>;

const answers = Object.fromEntries(
  Object.entries(READINGS).map(([name, { choices }]) => [
    name,
    z.enum(Object.keys(choices)).optional(),
  ]),
) as unknown as { [Name in keyof Answers]-?: z.ZodOptional<z.ZodType<NonNullable<Answers[Name]>>> };

const rowNumbers = z.array(z.number().int().min(1)).optional();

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
  /** The headings of columns to keep as notes. */
  ignore: z.array(z.string()).optional(),
  /** Each `heading=fact`. `across`, `down` and `section` stand for what has no heading. */
  map: z.array(z.string().regex(/.=./, "write it as heading=fact")).optional(),
  /** The unit that a fact counts in, where its column mixes several. */
  unit: z.string().optional(),
  /** Rows of the sheet, from 1, that are rules or no rules whatever they look like. */
  keepRows: rowNumbers,
  skipRows: rowNumbers,
  /** Of several DMN files, the one to import; and of that, one decision or decision service. */
  model: z.string().optional(),
  decision: z.string().optional(),
  ...answers,
});

/** `keys` are given where a name itself may hold a dot. */
export type SheetFact = Fact & { keys?: readonly string[] };

export interface SheetOptions extends z.infer<typeof sheetOptions> {
  /** The facts that headings may name. */
  facts?: readonly SheetFact[];
  /** Lets "Tier" stand for `customer.tier`, where a person will see and confirm the mapping. */
  suggestFacts?: boolean;
}
