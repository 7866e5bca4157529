import { quoteText } from "@engine/expression/syntax/quote";
import { literalValue, readLiteral } from "@engine/table/cells/literal";
import { FeelError, unsupported } from "./feel-error";
import { FUNCTIONS, type FeelFunction } from "./functions";
import { Scanner } from "./scanner";
import { termOf, type Binding, type Scope } from "./scope";
import {
  and,
  compare,
  listOf,
  or,
  recordOf,
  strict,
  test,
  truthOf,
  valueOf,
  type Term,
} from "./term";
import { passes, type UnaryTest } from "./unary-test";

const STRING = /"(?:[^"\\]|\\[^])*"/y;
const RANGE_START = /[[\](](?=(?:"(?:[^"\\]|\\[^])*"|\((?:[^()]|\([^()]*\))*\)|[^"[\](),])*?\.\.)/y;
const DATE_PARTS = new Map([
  ["year", "yyyy"],
  ["month", "M"],
  ["day", "d"],
  ["weekday", "u"],
]);
const MAX_DEPTH = 60;
const MAX_CODE = 100_000;

/** Translates FEEL as it reads it. Each method reads one level of precedence. */
export class FeelParser {
  readonly scanner: Scanner;
  private depth = 0;
  private inRange = false;

  constructor(
    source: string,
    private readonly scope: Scope,
  ) {
    this.scanner = new Scanner(source);
  }

  expression(): Term {
    if (++this.depth > MAX_DEPTH) throw new FeelError("It is nested too deeply.");
    let term = this.conjunction();
    while (this.scanner.take("or")) term = bounded(or(term, this.conjunction()));
    this.depth--;
    return bounded(term);
  }

  unaryTests(): UnaryTest[] {
    const tests = [this.unaryTest(() => this.expression())];
    while (this.scanner.take(",")) tests.push(this.unaryTest(() => this.expression()));
    return tests;
  }

  private unaryTest(readValue: () => Term): UnaryTest {
    const operator = this.scanner.match(/<=|>=|!=|<|>|=/y);
    if (operator) return { limits: [{ operator, term: this.sum() }] };
    const open = this.scanner.match(RANGE_START);
    if (!open) return { value: readValue() };
    const low = this.sum();
    this.scanner.expect("..");
    this.inRange = true;
    const high = this.sum();
    this.inRange = false;
    const close = this.scanner.match(/[[\])]/y) ?? this.scanner.fail("The end of the range");
    const from = { operator: open === "[" ? ">=" : ">", term: low };
    return { limits: [from, { operator: close === "]" ? "<=" : "<", term: high }] };
  }

  private conjunction(): Term {
    let term = this.comparison();
    while (this.scanner.take("and")) term = bounded(and(term, this.comparison()));
    return term;
  }

  private comparison(): Term {
    const { scanner } = this;
    const left = this.sum();
    const operator = scanner.match(/<=|>=|!=|<|>|=/y);
    if (operator) return compare(operator, left, this.sum());
    if (scanner.take("instance")) unsupported('"instance of"');
    if (scanner.take("between")) {
      const low = this.sum();
      scanner.expect("and");
      return and(compare(">=", left, low), compare("<=", left, this.sum()));
    }
    if (!scanner.take("in")) return left;
    if (scanner.sees(RANGE_START) || !scanner.take("(")) {
      return passes(
        left,
        this.unaryTest(() => this.sum()),
      );
    }
    const tests = this.unaryTests();
    scanner.expect(")");
    return tests.map((one) => passes(left, one)).reduce(or);
  }

  private sum(): Term {
    return this.chain(/[+-]/y, () =>
      this.chain(/\*(?!\*)|\//y, () => this.chain(/\*\*/y, () => this.signed())),
    );
  }

  private chain(operators: RegExp, operand: () => Term): Term {
    let left = operand();
    for (let sign = this.scanner.match(operators); sign; sign = this.scanner.match(operators)) {
      const right = operand();
      if (left.type === "date" || right.type === "date") unsupported("Arithmetic on dates");
      const guards = sign === "/" && !right.constant ? [`${right.code} != 0`] : [];
      left = bounded(strict(`(${left.code} ${sign} ${right.code})`, [left, right], ...guards));
    }
    return left;
  }

  private signed(): Term {
    let negative = false;
    while (this.scanner.take("-")) negative = !negative;
    const term = this.path();
    if (!negative) return term;
    const constant = typeof term.constant === "number" ? -term.constant : undefined;
    return { ...strict(`(-${term.code})`, [term]), constant };
  }

  private path(): Term {
    let value = this.primary();
    while (this.scanner.match(/\.(?!\.)/y)) {
      const name = this.scanner.name(this.scope.members.keys()) ?? this.scanner.fail("A name");
      value = this.member(value, name);
    }
    if (!this.inRange && this.scanner.sees(/\[/y)) unsupported("A filter in [ ]");
    return termOf(value);
  }

  private member(holder: Binding, name: string): Binding {
    const term = termOf(holder);
    const type = this.scope.members.get(name);
    if (holder.type === "date") {
      const format = DATE_PARTS.get(name) ?? unsupported(`The part "${name}" of a date`);
      return strict(`long(date_to_string(date(${term.code}), '${format}'))`, [term]);
    }
    if (holder.type === "list") {
      const each = `map(${term.code}, lambda(item) -> seq.get(item, ${quoteText(name)}) end)`;
      return { ...strict(each, [term]), type: "list" };
    }
    if ("keys" in holder) return { keys: [...holder.keys, name], type };
    return { ...strict(`seq.get(${term.code}, ${quoteText(name)})`, [term]), certain: false, type };
  }

  private primary(): Binding {
    const { scanner } = this;
    const constant = this.constant();
    if (constant) return constant;
    if (scanner.take("?")) return this.scope.names.get("?") ?? scanner.fail("A value");
    if (scanner.take("[")) return listOf(this.until("]", () => this.expression()));
    if (scanner.take("{")) return recordOf(this.until("}", () => [this.key(), this.expression()]));
    if (scanner.take("(")) {
      const inner = this.expression();
      scanner.expect(")");
      return inner;
    }
    if (scanner.take("if")) return this.conditional();
    const keyword = scanner.match(/(for|some|every)(?=\s.*\sin\s)|function(?=\s*\()/sy);
    return keyword ? unsupported(`"${keyword}"`) : this.reference();
  }

  private constant(): Term | undefined {
    const { scanner } = this;
    const known = { guards: [], certain: true };
    const number = scanner.match(/(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?/iy);
    if (number)
      return { ...known, code: number.replace(/^0+(?=\d)/, ""), constant: Number(number) };
    const isMoment = scanner.take("@");
    const quoted = scanner.match(STRING);
    if (quoted) {
      const constant = String(literalValue(readLiteral(quoted)));
      if (isMoment && /^-?P/.test(constant)) unsupported("A duration");
      return { ...known, code: quoteText(constant), constant, type: isMoment ? "date" : undefined };
    }
    if (scanner.take("null")) return { code: "nil", guards: [], constant: null };
    const word = ["true", "false"].find((text) => scanner.take(text));
    return word ? { ...test({ ...known, code: word }), constant: word === "true" } : undefined;
  }

  private conditional(): Term {
    const { yes } = truthOf(this.expression());
    this.scanner.expect("then");
    const then = valueOf(this.expression());
    this.scanner.expect("else");
    return { code: `(${yes} ? ${then} : ${valueOf(this.expression())})`, guards: [] };
  }

  private reference(): Binding {
    const { names, functions } = this.scope;
    const known = [
      ...names.keys(),
      ...functions.keys(),
      ...FUNCTIONS.keys(),
      "years and months duration",
    ];
    const name = this.scanner.name(known) ?? this.scanner.fail("A value");
    if (this.scanner.take("(")) {
      return this.call(
        name,
        functions.get(name) ?? FUNCTIONS.get(name) ?? unsupported(`The function ${name}( )`),
      );
    }
    if (!names.has(name)) this.scope.onUndeclared?.(name);
    return names.get(name) ?? { keys: [name] };
  }

  private call(name: string, { parameters, arity, call }: FeelFunction): Term {
    const args: Term[] = [];
    this.until(")", () => {
      const isNamed = this.scanner.sees(/[\p{L}_][\p{L}\p{N}_ ]*:/uy);
      const at = isNamed ? (parameters?.indexOf(this.key()) ?? -1) : args.length;
      if (at < 0) unsupported(`This named argument of ${name}( )`);
      args[at] = this.expression();
    });
    const given = args.filter(Boolean).length;
    if (given < args.length || given < arity[0] || given > arity[1]) {
      throw new FeelError(`${name}( ) has the wrong number of arguments.`);
    }
    return call(args);
  }

  private key(): string {
    const key = this.scanner.sees(STRING) ? this.constant()?.constant : this.scanner.name([]);
    this.scanner.expect(":");
    return String(key);
  }

  private until<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.scanner.take(close)) {
      if (items.length > 0 && !this.scanner.take(",")) this.scanner.fail(`"${close}"`);
      items.push(item());
    }
    return items;
  }
}

/** Null checks repeat their operands, so deep nesting could otherwise grow without end. */
function bounded(term: Term): Term {
  if (valueOf(term).length > MAX_CODE)
    throw new FeelError("It is too long. Split it into decisions.");
  return term;
}
