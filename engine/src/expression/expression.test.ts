import { describe, expect, it } from "vitest";
import { compileChecks } from "./checks";
import { compileExpression } from "./expression";
import { errorOf, evaluate } from "./testing/outcome";

describe("results", () => {
  it("are plain values, and exact numbers print as Aviator's text", () => {
    expect(compileExpression("qty * 2.5").evaluate({ qty: 2 })).toBe(5);
    expect(evaluate("seq.map(1, seq.set(2.0), 'r', range(0, 2), 'n', nil)")).toEqual({
      1: [2],
      r: [0, 1],
      n: null,
    });
    const exact = ["19.90M", "100M / 0.5M", "7N", "9007199254740993"].map((source) =>
      String(evaluate(source)),
    );
    expect(exact).toEqual(["19.90", "2.0E+2", "7", "9007199254740993"]);
    expect(String(evaluate("price * 2", { price: evaluate("19.90M") }))).toBe("39.80");
  });

  it("come from any kind of facts", () => {
    const facts = {
      bare: Object.assign(Object.create(null), { n: 1 }),
      map: new Map([["n", 2]]),
      set: new Set(["x"]),
      when: new Date(3),
      gone: undefined,
    };
    const source = "tuple(bare.n + map.n + when.time, include(set, 'x'), is_def(gone))";
    expect(evaluate(source, facts)).toEqual([6, true, false]);
  });

  it("leave the facts alone unless the host asks for write-back", () => {
    const source = "let fee = 2.0; total = total + fee; seq.add(tags, 'x'); { inner = 1; } total";
    const facts = { total: 1, tags: ["a"], other: { kept: true } };
    expect(evaluate(source, facts)).toBe(3);
    expect(facts).toEqual({ total: 1, tags: ["a"], other: { kept: true } });
    evaluate(source, facts, { writeBack: true });
    expect(facts).toEqual({ total: 3, fee: 2, tags: ["a", "x"], other: { kept: true } });
  });
});

describe("the language beyond the cases", () => {
  it.each([
    ["for x in range(0, 3) { x * 2 }", 4],
    ["try { 1 } finally { 2 }", 2],
    ["fn f() { try { return 1; } finally { return 2; } } f()", 2],
    ["fn f(a) { 1 } fn f(&a) { 2 } tuple(f(1), f(), f(1, 2))", [1, 2, 2]],
    ["let fs = seq.list(); for i in range(0, 2) { seq.add(fs, lambda() -> i end); } fs[0]()", 0],
    ["let a = 1; eval('a = a + 1; let b = 5;'); a + b", 7],
    ["let m = seq.map(); eval('a = 1', m); m", { a: 1 }],
    ["let round = lambda(x) -> 0 end; round(5.5)", 0],
    ["tuple(count == nil, is_empty(type), date == nil)", [true, true, true]],
    ["map(seq.set(1, 2), lambda(x) -> 1 end)", [1]],
    ["let m = seq.map(seq.list(1), 'a', 1.0, 'b'); m[seq.list(1)] + m[1.0] + m[1]", "abnull"],
    ["count(distinct(seq.list(1, 1.0, '1', 1M, 1.0M, 1N, 1.0)))", 6],
    ["str(1.1M ** 50)", "117.3908528796953165066664959903583"],
    ["str(tuple(10M % 0.5M, 0M / 5.00M, 2M ** -2))", "[0, 0E+2, 0.25]"],
    ["meta(with_meta(seq.list(), 'k', 1), 'k')", 1],
    ["string.replace_all('abc', '(?<x>b)', '${x}$10')", "abb0c"],
    ["string.replace_all('abc', 'b*', '-')", "-a--c-"],
    ["string.replace_all('aBc', '(?i)[a-z&&[^b]]+', '_')", "_B_"],
    ["'中 a.b' =~ /\\p{IsHan}+\\s\\Qa.b\\E/", true],
    ["tuple('É' =~ /(?i)é/, 'É' =~ /(?iu)é/, 'a\\r' =~ /a.+/)", [false, true, false]],
    ["string.upper(string.strip(' a ')) + string.lower('B') + seq.sum(range(0, 4))", "Ab6"],
    [
      "date_to_string(string_to_date('20241230', 'yyyyMMdd'), \"YYYY w k 'o''c' X\")",
      "2025 1 24 o'c Z",
    ],
  ])("%s", (source, expected) => expect(evaluate(source)).toEqual(expected));
});

describe("errors", () => {
  it.each([
    ["a &&\n  name != null", 2, 11, "nil"],
    ["vip and blocked", 1, 5, "&&"],
    ["not vip", 1, 5, "!"],
    ["a === 1", 1, 5, "=="],
    ["a <> 1", 1, 4, "!="],
    ["qty += 1", 1, 6, "x = x + 1"],
    ["qty // half", 1, 6, "##"],
    ["x in [1, 2]", 1, 3, "include("],
    ["[1, 2]", 1, 1, "seq.list"],
    ["tier == “gold”", 1, 9, "straight quotes"],
    ["if a { 1 } else if b { 2 }", 1, 17, "elsif"],
    ["'\\d'", 1, 2, "\\\\d"],
    ["max(1, 2", 1, 9, ")"],
    ["let v = 1", 1, 10, ";"],
  ])("in the syntax of %j have a place and a hint", (source, line, column, hint) => {
    const error = errorOf(() => compileExpression(source));
    expect(error).toMatchObject({
      kind: "syntax",
      line,
      column,
      hint: expect.stringContaining(hint),
    });
    expect(error.message).toContain(`line ${line}, column ${column}`);
  });

  it.each([
    ["1 +\n  strng.lenght('a')", 2, 3, "string.length"],
    ["abs(1)", 1, 1, "math.abs"],
    ["fn price() { 1 } prise()", 1, 18, "price"],
    ["fn f(x) {\n  10 / x\n}\nmap(tuple(1, 0), f)", 2, 3, "divisor"],
    ["'total: #{1 + gone}'", 1, 11, "missing"],
    ["'#{1 +}'", 1, 2, "\\#{"],
    ["try { 1 / 0 } finally { 2 }", 1, 7, "divisor"],
  ])("in running %j wait for evaluate, with a place and a hint", (source, line, column, hint) => {
    const { evaluate: run } = compileExpression(source);
    expect(errorOf(run)).toMatchObject({
      kind: "runtime",
      line,
      column,
      hint: expect.stringContaining(hint),
    });
  });
});

describe("the host", () => {
  it("registers functions, which get and give plain values", () => {
    const functions = {
      add: (a, b) => a + b,
      "list.twice": (list, f) => (list.push(0), list.map((x) => f(f(x)))),
      count: () => "mine",
    };
    const source =
      "tuple(add(3, 4.0), list.twice(xs, lambda(x) -> x + 1 end), xs, count(), reduce(xs, add, 5))";
    expect(evaluate(source, { xs: [1] }, { functions })).toEqual([7, [3, 2], [1], "mine", 6]);
  });

  it("has its functions' failures caught or reported", () => {
    const cause = new Error("no stock");
    const functions = {
      order() {
        throw cause;
      },
      later: () => Promise.reject(cause),
    };
    expect(evaluate("try { order() } catch(e) { e.message }", {}, { functions })).toBe("no stock");
    expect(errorOf(() => evaluate("order()", {}, { functions })).cause).toBe(cause);
    expect(errorOf(() => evaluate("later()", {}, { functions })).reason).toMatch(/promise/);
  });

  it("supplies modules, which keep their names private and share nothing between runs", () => {
    const modules = {
      "tickets.av":
        "let n = 0; exports.next = lambda() -> n = n + 1 end; exports.about = tuple(__MODULE__.path, fact);",
      "broken.av": "1;\n1 / 0",
    };
    const source = `let a = require('tickets.av'); let b = require('tickets.av'); let c = load('tickets.av');
      tuple(a.next(), b.next(), c.next(), n, a.about)`;
    const script = compileExpression(source, { modules });
    expect(script.evaluate({ fact: 1 })).toEqual([1, 2, 1, null, ["tickets.av", null]]);
    expect(script.evaluate()).toEqual([1, 2, 1, null, ["tickets.av", null]]);
    expect(errorOf(() => evaluate(" require('broken.av')", {}, { modules }))).toMatchObject({
      reason: "Division by zero, at line 2 of module broken.av",
      column: 2,
    });
  });

  it.each(
    Object.entries({
      Assignment: "a = 1",
      Let: "let a = 1;",
      If: "if true {}",
      ForLoop: "for a in nil {}",
      WhileLoop: "while false {}",
      Return: "return;",
      LexicalScope: "{}",
      Lambda: "lambda() -> 1 end",
      Fn: "fn f() {}",
      ExceptionHandle: "try {} finally {}",
      Module: "require('m')",
    }),
  )("switches off %s, inside eval too", (feature, source) => {
    const options = { features: { [feature]: false }, modules: { m: "1" } };
    expect(errorOf(() => compileExpression(source, options)).reason).toContain(feature);
    expect(errorOf(() => evaluate("eval(source)", { source }, options)).reason).toContain(feature);
    expect(() => evaluate(source, {}, { modules: options.modules })).not.toThrow();
  });

  it("switches off interpolation, and receives output", () => {
    const lines: string[] = [];
    const options = {
      features: { StringInterpolation: false },
      print: (text) => void lines.push(text),
    };
    evaluate("print('#{1}'); println(2.0)", {}, options);
    expect(lines).toEqual(["#{1}", "2.0\n"]);
  });
});

describe("a list of checks", () => {
  const checks = [
    { expression: "name != nil", message: "Give a name" },
    { expression: "age > 18", message: "Be over 18" },
    { expression: "string.startsWith(contact.phone, '1')", message: "Start with 1" },
  ];

  it("gives the checks that fail, where an error is no pass", () => {
    const { validate } = compileChecks(checks);
    expect(validate({ name: "Li", age: 20, contact: { phone: "138" } })).toEqual([]);
    expect(validate({ name: "Li", age: 18 })).toEqual([
      checks[1],
      { ...checks[2], error: expect.any(Error) },
    ]);
  });

  it("names the check that does not compile", () => {
    const broken = [...checks, { expression: "age != null", message: "" }];
    expect(errorOf(() => compileChecks(broken))).toMatchObject({
      reason: expect.stringMatching(/^Check 4/),
      column: 8,
    });
  });
});
