import type { Case } from "@/lib/domain/rules/backtest/summary";
import { z } from "zod";
import { ImportError } from "../../imports/sheets/import-error";

const FAULTS_KEPT = 5;

/** What settles a file that can be read in more than one way. */
export const readingOptions = z.object({
  encoding: z.string().max(50).optional(),
  decimal: z.enum(["point", "comma"]).optional(),
  dates: z.enum(["day-first", "month-first"]).optional(),
  sheet: z.string().max(200).optional(),
});
export type ReadingOptions = z.infer<typeof readingOptions>;

export interface CaseFile extends ReadingOptions {
  path: string;
  /** A user's file, a request's body, or cases that Floe wrote out itself. */
  kind: "file" | "body" | "cases";
}

/** Cases come in batches, since waiting for each would cost more than running it. */
export type Batches = AsyncGenerator<Case[]>;

/** What a reader has to say beside its cases. */
export class Reading {
  /** How much of the file has been read, from 0 to 1. */
  share = 0;
  readonly notices: string[] = [];
  readonly skipped = { count: 0, first: [] as string[] };

  /** Leaves a row out. The fault names the row. */
  skip(fault: string): void {
    if (++this.skipped.count <= FAULTS_KEPT) this.skipped.first.push(fault);
  }

  /** A file that gave nothing must not look like a change that is harmless. */
  nothingRead(): ImportError {
    const [fault] = this.skipped.first;
    return fault
      ? new ImportError("bad_rows", `No row of the file could be read. ${fault}`)
      : new ImportError(
          "empty",
          "The file holds no cases. Put one on each row, under the headings.",
        );
  }
}
