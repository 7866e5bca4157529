import { factorOf } from "../../expression/runtime/numbers/short-decimals";
import { isContainer } from "../../roam/copy";
import type { CellExpression } from "../../table/cells/cell-expression";
import { numbersOf } from "../../table/form";
import { clearsResults, givesList, hasDefault } from "../../table/hit-policies";
import { UNFIT } from "../../table/match/axis";
import type { Matcher } from "../../table/match/matcher";
import type { RowIndex } from "../../table/match/row-index";
import { NO_ROW } from "../../table/match/slots";
import type { ParsedOutput, ParsedTable } from "../../table/parse-table";
import type { CodeWriter } from "../../tree/compile/function-writer";
import { inlineAttempt } from "../inline";
import { isIn, slotSource } from "./inline-slots";
import { isSmall } from "./table-weight";

/** Rows with any other expression take the table's general way. */
const MOST_EXPRESSIONS = 6;
const SEVERAL = -1;

function soleRow(index: RowIndex, point: number[]): number {
  const rows = index.all(point);
  return rows.length > 1 ? SEVERAL : (rows[0] ?? NO_ROW);
}

/**
 * Writes a table's usual runs into its rule's function. It sets facts only at its very end, so at
 * anything unusual it can leave, and the table's general way starts over.
 */
class TableWriter {
  readonly exit: string;
  private readonly slots: string[] = [];

  constructor(
    private readonly parsed: ParsedTable,
    private readonly matcher: Matcher,
    private readonly code: CodeWriter,
  ) {
    this.exit = code.name("T");
  }

  /** Gives source for the answer. */
  write(): string {
    const { parsed, code } = this;
    for (const { columns, axis } of this.matcher.space.dimensions) {
      const value = this.valueOf(parsed.inputs[columns[0]!]!.expression!);
      const slot = this.hold(slotSource(axis, value, code));
      this.leaveIf(`${slot}===${UNFIT}||Array.isArray(${value})`);
      this.slots.push(slot);
    }
    const { hitPolicy, aggregation } = parsed.table;
    return hitPolicy === "scorecard" || aggregation ? this.writeTotals() : this.writeHit();
  }

  private hold(source: string): string {
    const name = this.code.name("v");
    this.code.line(`let ${name}=${source};`);
    return name;
  }

  private leaveIf(condition: string): void {
    this.code.line(`if(${condition})break ${this.exit};`);
  }

  private valueOf({ compiled }: CellExpression): string {
    const value = inlineAttempt(compiled, this.code);
    this.leaveIf(`${value}===undefined`);
    return value;
  }

  private matches(row: number): string {
    const { dimensions, regions } = this.matcher.space;
    const tests = regions[row]!.flatMap((set, at) =>
      set[0] === 0 && set[1] === dimensions[at]!.axis.size ? [] : isIn(this.slots[at]!, set),
    );
    return tests.join("&&") || "true";
  }

  /** Source for the one row that counts, `NO_ROW` or `SEVERAL`. */
  private rowSource(): string {
    const { parsed, code } = this;
    const isFirst = parsed.table.hitPolicy === "first";
    if (!isSmall(parsed)) {
      const [index, point] = [code.constant(this.matcher.index), `[${this.slots.join()}]`];
      return isFirst ? `${index}.first(${point})` : `${code.constant(soleRow)}(${index},${point})`;
    }
    const tests = parsed.table.rows.map((_, row) => this.matches(row));
    if (isFirst) return `${tests.map((test, row) => `${test}?${row}:`).join("")}${NO_ROW}`;
    const found = this.hold(String(NO_ROW));
    tests.forEach((test, row) =>
      code.line(`if(${test})${found}=${found}===${NO_ROW}?${row}:${SEVERAL};`),
    );
    return found;
  }

  private writeHit(): string {
    const { outputs, table } = this.parsed;
    const row = this.hold(this.rowSource());
    this.leaveIf(`${row}===${SEVERAL}`);
    const place = this.hold(`${row}===${NO_ROW}?${table.rows.length}:${row}`);
    const values = outputs.map((output) =>
      this.cellAt(place, [...output.cells, outputs.some(hasDefault) ? output.fallback : {}]),
    );
    this.set(values);
    return `${row}!==${NO_ROW}`;
  }

  private cellAt(place: string, cells: ParsedOutput["cells"]): string {
    const { code } = this;
    const value = this.hold(`${code.constant(cells.map((cell) => cell.value))}[${place}]`);
    const bySource = new Map<string, [kind: number, expression: CellExpression]>();
    const kinds = cells.map(({ expression }) => {
      if (!expression) return 0;
      const { source } = expression.compiled.unit;
      if (!bySource.has(source) && bySource.size < MOST_EXPRESSIONS)
        bySource.set(source, [bySource.size + 1, expression]);
      return bySource.get(source)?.[0] ?? SEVERAL;
    });
    if (bySource.size === 0) return value;
    const kind = this.hold(`${code.constant(kinds)}[${place}]`);
    this.leaveIf(`${kind}===${SEVERAL}`);
    for (const [number, expression] of bySource.values()) {
      code.line(`if(${kind}===${number}){`);
      code.line(`${value}=${this.valueOf(expression)}}`);
    }
    return value;
  }

  /** Points are added as whole numbers of the column's smallest unit, which is exact. */
  private writeTotals(): string {
    const { parsed, code } = this;
    const isScorecard = parsed.table.hitPolicy === "scorecard";
    const matched = parsed.table.rows.map((_, row) => this.hold(this.matches(row)));
    const values = parsed.outputs.map((output) => {
      const filled = output.cells.flatMap(({ value }, row) =>
        value == null || value === "" ? [] : { value, isMatched: matched[row] },
      );
      const isAny = filled.map(({ isMatched }) => isMatched).join("||") || "false";
      if (hasDefault(output)) this.leaveIf(`!(${isAny})`);
      if (isScorecard && output.gather === "list") {
        const list = this.hold("[]");
        for (const { value, isMatched } of filled)
          code.line(`if(${isMatched})${list}.push(${code.constant(value)});`);
        return list;
      }
      const factor = Math.max(1, ...filled.map(({ value }) => factorOf(Number(value))));
      const terms = filled.map(
        ({ value, isMatched }) =>
          `(${isMatched}?${code.constant(Math.round(Number(value) * factor))}:0)`,
      );
      const total = `(${["0", ...terms].join("+")})/${factor}`;
      return this.hold(isScorecard ? total : `${isAny}?${total}:undefined`);
    });
    const isAny = matched.join("||") || "false";
    if (parsed.outputs.some(hasDefault)) this.leaveIf(`!(${isAny})`);
    this.set(values);
    return isScorecard ? "true" : isAny;
  }

  private set(values: string[]): void {
    const { parsed, code } = this;
    if (clearsResults(parsed.table)) for (const value of values) code.line(`${value}??=null;`);
    parsed.outputs.forEach(({ path, cells, fallback }, at) => {
      const isShared = [...cells, fallback].some(({ value }) => isContainer(value));
      const write = isShared ? code.write(path, values[at]!) : code.adopt(path, values[at]!);
      code.line(`if(${values[at]}!==undefined)${write};`);
    });
  }
}

function canTotal({ cells, gather }: ParsedOutput, isScorecard: boolean): boolean {
  const fits = (value: unknown): boolean =>
    isScorecard && gather === "list"
      ? !isContainer(value)
      : typeof value === "number" && Math.abs(value) < 1e8 && factorOf(value) <= 1e4;
  return cells.every(({ value, expression }) => !expression && (value == null || fits(value)));
}

function canInline(parsed: ParsedTable): boolean {
  const { table, inputs, outputs } = parsed;
  if (table.recordKey || givesList(table) || outputs.length > 40) return false;
  if (inputs.some(({ cells }) => cells.some((cell) => cell.unknown))) return false;
  const isScorecard = table.hitPolicy === "scorecard";
  if (!isScorecard && !table.aggregation) return true;
  const isSum = isScorecard || (table.aggregation === "sum" && numbersOf(table) === "decimal");
  return isSum && isSmall(parsed) && outputs.every((output) => canTotal(output, isScorecard));
}

/** Source for the table's answer, or undefined if it is not of a usual kind. */
export function inlineTable(
  parsed: ParsedTable,
  matcher: Matcher,
  code: CodeWriter,
  general: string,
): string | undefined {
  if (!canInline(parsed)) return undefined;
  const writer = new TableWriter(parsed, matcher, code);
  const answer = code.name("v");
  code.line(`let ${answer};${writer.exit}:{`);
  code.line(`${answer}=${writer.write()}}`);
  return `${answer}??${general}`;
}
