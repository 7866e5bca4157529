import { MAX_HEIGHT, MAX_NESTING } from "../../expression/limits";
import type { Span } from "../../expression/syntax/tree";
import { forMissingOperator, forMissingValue } from "./advice";
import { keysOf, refuse, refuseSize, tokenize, type Token } from "./lexer";
import { BINDING, isBinarySign, partsOf, type FormulaNode } from "./tree";

/** What Excel puts before newer functions and LET's names when it saves a file. */
const FILE_PREFIX = /^(_xl(fn|ws|pm)\.)+/i;
const BARE_DATE =
  /^(?:(?:19|20)\d\d([-/])[01]?\d\1[0-3]?\d|[0-3]?\d([-/.])[0-3]?\d\2(?:19|20)\d\d)\b/;

class Parser {
  private readonly tokens: Token[];
  private at = 0;
  private depth = 0;
  private separator: string | undefined;

  constructor(private readonly source: string) {
    this.tokens = tokenize(source);
  }

  whole(): FormulaNode {
    this.take("=");
    if (this.token.type === "end")
      this.fail(this.token, "The formula is empty", "Write a value or a test.");
    const node = this.operation(0);
    this.close("");
    return node;
  }

  private get token(): Token {
    return this.tokens[this.at]!;
  }

  private get last(): Token {
    return this.tokens[this.at - 1]!;
  }

  private from({ start }: Span): Span {
    return { start, end: this.last.end };
  }

  private take(sign: string): boolean {
    if (this.token.text !== sign) return false;
    this.at++;
    return true;
  }

  private fail(at: Span, reason: string, hint: string): never {
    refuse(this.source, at, reason, hint);
  }

  private close(sign: string): void {
    if (!this.take(sign)) this.fail(this.token, ...forMissingOperator(this.token, this.last, sign));
  }

  private nested(read: () => FormulaNode): FormulaNode {
    if (++this.depth > MAX_NESTING) {
      refuseSize(this.source, this.token, `The formula is nested over ${MAX_NESTING} deep`);
    }
    const node = read();
    this.depth--;
    return node;
  }

  private operation(weakest: number): FormulaNode {
    const first = this.token;
    let left = this.signed();
    while (this.take("%")) left = { type: "percent", operand: left, ...this.from(first) };
    let isCompared = false;
    for (let sign = this.token; isBinarySign(sign.text); sign = this.token) {
      const binding = BINDING[sign.text];
      if (binding <= weakest) break;
      // A sheet compares TRUE or FALSE with the third value, which nobody means.
      if (binding === BINDING["<"] && isCompared && /[<>]/.test(sign.text) && sign.text !== "<>") {
        this.fail(sign, "Two comparisons cannot be chained", "Write AND(1 < x, x < 5).");
      }
      isCompared = binding === BINDING["<"];
      this.at++;
      const right = this.operation(binding);
      left = { type: "binary", operator: sign.text, left, right, ...this.from(first) };
    }
    return left;
  }

  private signed(): FormulaNode {
    const first = this.token;
    if (first.text === "-" || first.text === "+") {
      this.at++;
      const operand = this.nested(() => this.signed());
      return { type: "unary", operator: first.text, operand, ...this.from(first) };
    }
    const target = this.value();
    if (this.token.type !== "fields") return target;
    const keys = keysOf(this.tokens[this.at++]!.text);
    return { type: "field", target, keys, ...this.from(first) };
  }

  private value(): FormulaNode {
    const token = this.tokens[this.at++]!;
    const { type, text, start, end } = token;
    if (type === "number") return this.number(token);
    if (type === "name") return this.named(token);
    if (type === "text")
      return { type, value: text.slice(1, -1).replaceAll('""', '"'), start, end };
    if (text === "?") return { type: "input", start, end };
    if (text === "{") return this.nested(() => this.array(token));
    if (text !== "(") this.fail(token, ...forMissingValue(token));
    const inner = this.nested(() => this.operation(0));
    this.close(")");
    return inner;
  }

  /** A sheet reads `MAX(x, 1,000)` and `2026-01-31` as other than they look, and says nothing. */
  private number(token: Token): FormulaNode {
    const { text, start, end } = token;
    if (/^0\d\d/.test(text) && /^\d,$/.test(this.source.slice(Math.max(0, start - 2), start))) {
      this.fail(token, "A comma separates arguments, not thousands", "Write 1000 for 1,000.");
    }
    const [date] = BARE_DATE.exec(this.source.slice(start, start + 11)) ?? [];
    if (date) {
      const hint =
        "Write a date as DATE(year, month, day). To calculate, put spaces around the signs.";
      this.fail({ start, end: start + date.length }, `${date} would not be read as a date`, hint);
    }
    return { type: "number", text, start, end };
  }

  private named(token: Token): FormulaNode {
    const { start, end } = token;
    const written = token.text.replace(FILE_PREFIX, "");
    const name = written.toUpperCase();
    if (this.take("(")) {
      return { type: "call", name, written, args: this.args(), ...this.from(token) };
    }
    if (name === "TRUE" || name === "FALSE") {
      return { type: "boolean", value: name === "TRUE", start, end };
    }
    if (/^\$\d/.test(written))
      this.fail(token, ...forMissingValue({ ...token, type: "stray", text: "$" }));
    if (/[^.]\[\d+\]/.test(written)) {
      this.fail(
        token,
        "A list's items are not numbered in brackets",
        "INDEX(list, 1) is the first.",
      );
    }
    return { type: "fact", keys: keysOf(written), start, end };
  }

  private args(): FormulaNode[] {
    const args: FormulaNode[] = [];
    if (this.take(")")) return args;
    do {
      const { text, start } = this.token;
      if (/^[,;)]$/.test(text)) args.push({ type: "omitted", start, end: start });
      else args.push(this.nested(() => this.operation(0)));
    } while (this.takeSeparator());
    this.close(")");
    return args;
  }

  /** One kind only: beside `;`, a comma may well be meant as a decimal mark. */
  private takeSeparator(): boolean {
    if (!this.take(",") && !this.take(";")) return false;
    if ((this.separator ??= this.last.text) === this.last.text) return true;
    const hint = "Use one of them between all arguments, and write decimals with a point: 1.5.";
    this.fail(this.last, "The formula has both commas and semicolons", hint);
  }

  private array(opener: Token): FormulaNode {
    const rows: FormulaNode[][] = [];
    do {
      const row = [this.operation(0)];
      while (this.take(",")) row.push(this.operation(0));
      rows.push(row);
    } while (this.take(";"));
    this.close("}");
    if (rows.some((row) => row.length !== rows[0]?.length)) {
      const hint = "Put commas between a row's values, and semicolons between rows.";
      this.fail(this.from(opener), "The rows of this list differ in length", hint);
    }
    return { type: "array", rows, ...this.from(opener) };
  }
}

function checkHeight(source: string, root: FormulaNode): void {
  let level = [root];
  for (let height = 0; level[0]; height++, level = level.flatMap(partsOf)) {
    if (height > MAX_HEIGHT)
      refuseSize(source, level[0], `This chains over ${MAX_HEIGHT} operators`);
  }
}

/** Reads a formula, with or without its leading `=`, or throws an `ExpressionError`. */
export function parseFormula(source: string): FormulaNode {
  const root = new Parser(source).whole();
  if (source.length > MAX_HEIGHT) checkHeight(source, root);
  return root;
}
