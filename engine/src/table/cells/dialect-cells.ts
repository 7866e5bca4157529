import type { Dialect, DialectUse } from "../../dialects/dialect";
import { dialectNamed } from "../../dialects/dialects";
import type { DialectName } from "../../dialects/names";
import type { ExpressionOptions } from "../../expression/options";
import type { Condition, Result } from "../parse-table";
import { asCell, type CellExpression } from "./cell-expression";
import { ANY_VALUE, isBlankCell } from "./input-cell";

/** Reads a table whose columns and cells are all in a dialect. What is wrong throws a CellError. */
export class DialectCells {
  constructor(
    private readonly name: DialectName,
    private readonly options: ExpressionOptions,
    private readonly declarations: string | undefined,
    private readonly reads: Set<string>,
  ) {}

  private get dialect(): Dialect {
    return dialectNamed(this.name);
  }

  /** A column without a source has whole conditions in its cells. */
  column(source: string): CellExpression {
    return this.compile(source.trim() || "null", { role: "column" });
  }

  condition(text: string, input: string): Condition {
    if (isBlankCell(text)) return { ...ANY_VALUE, expressions: [], unknown: false };
    const use = { role: "test", input: input.trim() } as const;
    const plain = use.input ? this.dialect.plainTest?.(text) : undefined;
    const test = this.compile(text, use);
    if (plain) return { ...plain, expressions: [], unknown: false, test };
    const terms = [{ kind: "expression", source: text } as const];
    return { terms, negated: false, expressions: [test], unknown: true, test };
  }

  result(text: string, sets: readonly string[]): Result {
    if (isBlankCell(text)) return {};
    const value = this.dialect.plainValue?.(text);
    return value === undefined
      ? { expression: this.compile(text, { role: "value", sets }) }
      : { value };
  }

  private compile(source: string, use: DialectUse): CellExpression {
    const { declarations } = this;
    return asCell(() => {
      const { reads, compile } = this.dialect.read(source, this.options, { ...use, declarations });
      for (const path of reads) this.reads.add(path);
      return { reads, usesInput: true, compiled: compile() };
    });
  }
}
