import type { ExpressionOptions } from "../expression/options";
import type { Json } from "../json";
import { checkDeclarations } from "../leaves/leaf-expression";
import { SetupError, type LeafProblem } from "../leaves/setup-error";
import { isLookupPath } from "../lookups/names";
import { splitPath, type Path } from "../roam/path";
import { clipped, counted } from "../words";
import { CellError } from "./cells/cell-error";
import {
  compileCellExpression,
  compileCellFormula,
  type CellExpression,
} from "./cells/cell-expression";
import { DialectCells } from "./cells/dialect-cells";
import { ANY_VALUE, readInputCell, type InputCell } from "./cells/input-cell";
import { readOutputCell, readValueList } from "./cells/output-cell";
import { columnsOf, columnTitle } from "./columns";
import { extendedSetting, numbersOf } from "./form";
import { gatherOf } from "./scorecard";
import type { Gather, Table } from "./table";

/** An input cell with its expressions compiled. A bad cell is `unknown`, like one that has any. */
export interface Condition extends InputCell {
  expressions: CellExpression[];
  unknown: boolean;
  /** In a dialect: the whole cell, for a value that the index cannot place. */
  test?: CellExpression;
}

export interface Result {
  value?: Json;
  expression?: CellExpression;
}

export interface ParsedInput {
  title: string;
  expression: CellExpression | undefined;
  allowed: InputCell | undefined;
  /** One for each row. Equal texts share one. */
  cells: Condition[];
}

export interface ParsedOutput {
  title: string;
  key: string;
  path: Path;
  fallback: Result;
  priorities: Json[];
  /** Only in a scorecard. */
  gather: Gather | undefined;
  cells: Result[];
}

export interface ParsedTable {
  table: Table;
  inputs: ParsedInput[];
  outputs: ParsedOutput[];
  reads: string[];
  problems: LeafProblem[];
}

const BAD_CONDITION: Condition = { ...ANY_VALUE, expressions: [], unknown: true };
const MAX_PROBLEMS = 200;

/** Reads every cell and setting. It never throws: what is wrong is listed, with its place. */
export function parseTable(table: Table, host: object = {}): ParsedTable {
  const options: ExpressionOptions = { ...host, numbers: numbersOf(table) };
  if ((table.formulas || table.language) && table.timeZone) options.timeZone = table.timeZone;
  const titles = columnsOf(table).map(columnTitle);
  const problems = dialectProblems(table, options);
  const reads = new Set<string>();
  // Without sound declarations, every cell would repeat their problem.
  const dialect =
    table.language && problems.length === 0
      ? new DialectCells(table.language, options, table.declarations, reads)
      : undefined;
  const isUnread = problems.length > 0;

  function compile(source: string, input?: string, isColumn = false): CellExpression {
    const expression = table.formulas
      ? compileCellFormula(source, options, { input, mayBeBlank: isColumn })
      : compileCellExpression(source, options, input);
    for (const path of expression.reads) reads.add(path);
    return expression;
  }

  function setting<T>(column: number, what: string, read: () => T): T | undefined {
    const found = isUnread ? undefined : attempt(read);
    if (!(found instanceof CellError)) return found;
    const field = column < table.inputs.length ? "inputs" : "outputs";
    const message = `Column ${column + 1} (${titles[column]})${what}: ${found.message}`;
    problems.push({ code: "bad_column", field, column: column + 1, message });
    return undefined;
  }

  function cells<T>(column: number, read: (text: string) => T, bad: T): T[] {
    const known = new Map<string, T | CellError>();
    return table.rows.map((texts, row) => {
      if (isUnread) return bad;
      const text = texts[column] ?? "";
      let cell = known.get(text);
      if (cell === undefined) known.set(text, (cell = attempt(() => read(text))));
      if (!(cell instanceof CellError)) return cell;
      if (problems.length >= MAX_PROBLEMS) return bad;
      const place = `Row ${row + 1}, column ${column + 1} (${titles[column]})`;
      const message = `${place} holds “${clipped(text.trim(), 60)}”. ${cell.message}`;
      problems.push({ code: "bad_cell", field: "rows", row: row + 1, column: column + 1, message });
      return bad;
    });
  }

  function condition(text: string, input: string): Condition {
    if (dialect) return dialect.condition(text, input);
    const cell = readInputCell(text);
    const expressions = cell.terms.flatMap((term) =>
      term.kind === "expression"
        ? [compile(table.formulas ? (term.formula ?? asSearch(term.source)) : term.source, input)]
        : [],
    );
    return { ...cell, expressions, unknown: expressions.length > 0 };
  }

  function result(text: string, mustBeNumber: boolean): Result {
    const { value, source } = readOutputCell(text);
    if (mustBeNumber && value != null && typeof value !== "number") {
      throw new CellError("Only numbers can be added up.");
    }
    return source === undefined ? { value } : { expression: compile(source) };
  }

  const inputs = table.inputs.map(({ expression: source, allowed }, column): ParsedInput => {
    const expression = setting(
      column,
      "",
      () => dialect?.column(source) ?? compile(required(source, "that it tests"), undefined, true),
    );
    const readAllowed = (text: string): InputCell | undefined => {
      const cell = dialect?.condition(text, source);
      return cell?.unknown ? undefined : (cell ?? readInputCell(text));
    };
    const input = expression ? source : dialect ? "null" : "nil";
    return {
      title: titles[column]!,
      expression,
      allowed: allowed ? setting(column, ", its values", () => readAllowed(allowed)) : undefined,
      cells: cells(column, (text) => condition(text, input), BAD_CONDITION),
    };
  });

  const outputs = table.outputs.map((output, at): ParsedOutput => {
    const column = inputs.length + at;
    const gather = table.hitPolicy === "scorecard" ? gatherOf(table, at) : undefined;
    const key = setting(column, "", () => checkedKey(table, at)) ?? "";
    const path = output.wholeKey ? [key] : splitPath(key);
    const sets = table.recordKey ? [...splitPath(table.recordKey), key] : path;
    const read = (text: string): Result =>
      dialect?.result(text, sets) ?? result(text, (gather ?? table.aggregation) === "sum");
    return {
      title: titles[column]!,
      key,
      path,
      gather,
      fallback: setting(column, ", its default", () => read(output.default ?? "")) ?? {},
      priorities:
        setting(column, ", its priorities", () => readValueList(output.priorities ?? "")) ?? [],
      cells: cells(column, read, {}),
    };
  });

  problems.push(...shapeProblems(table, titles.length));
  return { table, inputs, outputs, reads: [...reads], problems };
}

function dialectProblems(table: Table, options: ExpressionOptions): LeafProblem[] {
  try {
    if (table.language) checkDeclarations(table.language, table.declarations, options);
    return [];
  } catch (error) {
    if (error instanceof SetupError) return [...error.problems];
    throw error;
  }
}

/** A cell that names a look-up list's column searches it, by its index and without regard to case. */
function asSearch(formula: string): string {
  const path = formula.trim();
  const isColumn = isLookupPath(path) && /^[$\w]+\.\w+\.\w+$/.test(path);
  return isColumn ? `ISNUMBER(XMATCH(?, ${path}))` : formula;
}

function attempt<T>(read: () => T): T | CellError {
  try {
    return read();
  } catch (error) {
    if (error instanceof CellError) return error;
    throw error;
  }
}

function required(text: string, purpose: string): string {
  if (text.trim() === "") throw new CellError(`Choose the fact ${purpose}.`);
  return text.trim();
}

function checkedKey({ outputs, recordKey }: Table, at: number): string {
  const key = required(outputs[at]!.key, "that it sets");
  if (!recordKey && !outputs[at]!.wholeKey && splitPath(key).includes("")) {
    throw new CellError("A name is missing beside a dot.");
  }
  if (outputs.findIndex((output) => output.key.trim() === key) < at) {
    throw new CellError("An earlier column sets the same fact. Choose another.");
  }
  return key;
}

function shapeProblems(table: Table, width: number): LeafProblem[] {
  const problems: LeafProblem[] = [];
  const add = (field: string, message: string, row?: number): void => {
    if (problems.length < MAX_PROBLEMS) problems.push({ code: "bad_table", field, message, row });
  };
  if (table.aggregation && table.hitPolicy !== "collect") {
    add("aggregation", `The aggregation ${table.aggregation} needs the hit policy collect.`);
  }
  const extended = extendedSetting(table);
  if (extended && table.numbers !== "extended") {
    add("numbers", `A table with the setting ${extended} needs "numbers": "extended".`);
  }
  if (table.language && (table.formulas || table.inputs.some((input) => input.ignoreCase))) {
    add(
      "language",
      `A table in ${table.language.toUpperCase()} has no formulas, and ignores no letter case.`,
    );
  }
  const isRanked = table.hitPolicy === "priority" || table.hitPolicy === "outputOrder";
  if (isRanked && !table.outputs.some((output) => output.priorities?.trim())) {
    add("hitPolicy", "This table goes by priority. List a result's values in order of priority.");
  }
  const needed = table.inputs.length + table.outputs.length;
  table.rows.forEach(({ length }, row) => {
    if (length >= needed && length <= width) return;
    const found = `Row ${row + 1} has ${counted(length, "cell")}`;
    add("rows", `${found}, but the table has ${counted(width, "column")}.`, row + 1);
  });
  return problems;
}
