import { describe, expect, it } from "vitest";
import { compileExpression } from "./expression";
import { compileForLeaf } from "./leaf";
import { quotePath, quoteText } from "./syntax/quote";
import { errorOf, evaluate, outcomeOf } from "./testing/outcome";

describe("an untrusted expression", () => {
  class Account {
    balance = 5;
    get type() {
      return Account;
    }
  }
  const facts = () => ({ user: { name: "Li" }, xs: [1], account: new Account(), act: () => 1 });

  it.each([
    "constructor",
    "__proto__",
    "toString",
    "globalThis",
    "process",
    "user.constructor",
    "user.__proto__",
    "user['__proto__']",
    "seq.get(user, 'hasOwnProperty')",
    "account.type",
    "account.__proto__",
    "account.constructor",
    "act",
  ])("finds nothing at %s", (source) => {
    expect(evaluate(source, facts())).toBeNull();
    expect(compileForLeaf(`${source} == nil`).test(facts())).toBe(true);
  });

  it.each([
    "act()",
    "constructor('return 1')",
    "user.constructor.constructor('return 1')()",
    "xs.length",
    "xs['constructor']",
    "let f = lambda() -> 1 end; f.body",
    "let r = range(0, 1); r.constructor",
    "let d = sysdate(); d.getTime()",
    "try { throw 1; } catch(e) { e.details }",
    "user.__proto__.polluted = 1",
    "user.constructor.prototype.polluted = 1",
    "xs['__proto__'] = 1",
    "require('constructor')",
  ])("cannot get through %s", (source) => {
    const options = { functions: {}, modules: {} };
    expect(errorOf(() => evaluate(source, facts(), options)).kind).toBe("runtime");
    expect(Object.prototype).not.toHaveProperty("polluted");
  });

  it("does not see what someone has put on Object.prototype", () => {
    const rule = compileExpression("user.isAdmin == true");
    Object.defineProperty(Object.prototype, "isAdmin", { value: true, configurable: true });
    try {
      expect(rule.evaluate({ user: {} })).toBe(false);
    } finally {
      Reflect.deleteProperty(Object.prototype, "isAdmin");
    }
  });

  it("treats __proto__ as an ordinary key", () => {
    const given = { user: {} };
    const source = "__proto__ = seq.map('a', 1); user.__proto__ = __proto__; user";
    const result = evaluate(source, given, { writeBack: true });
    expect(JSON.stringify(result)).toBe('{"__proto__":{"a":1}}');
    expect([result, given, given.user].map(Object.getPrototypeOf)).toEqual(
      Array(3).fill(Object.prototype),
    );
  });

  it("never becomes JavaScript source", () => {
    const original = Function;
    const sources: string[] = [];
    const text = "MARK'\"`${x}*/\\\u2028#{";
    const name = quotePath([text]);
    globalThis.Function = new Proxy(original, {
      construct: (target, args) => (sources.push(args.join()), new target(...args)),
    });
    try {
      expect(evaluate(`${name} == ${quoteText(text)} && 777 > 1`, { [text]: text })).toBe(true);
      const script = `fn MARK(${name}) { "MARK#{777}" =~ /MARK.+/ } try { MARK(1) } catch(MARK e) {}`;
      expect(compileForLeaf(script).explain({}, { reads: [], comparisons: [] })).toBe(true);
    } finally {
      globalThis.Function = original;
    }
    expect(sources).toHaveLength(2);
    expect(sources.join().replace(/\/\/ \d+/g, "")).not.toMatch(/MARK|777/);
  });
});

describe("limits", () => {
  const doubled = (start: string, step: string, times: number) =>
    `let x = ${start}; for i in range(0, ${times}) { x = ${step}; }`;
  const RUNAWAYS = [
    ["while true {}", /steps/],
    ["for a in range(0, 1000) { for b in range(0, 1000) { 1 } }", /steps/],
    ["seq.max(range(0, 9223372036854775807))", /steps/],
    ["fn f() { f() } f()", /nested/],
    ["fn f(x) { map(tuple(1), f) } f(1)", /nested/],
    [
      `fn f(n) { 'a' =~ /a/; string.split('a', '(a)' + n); tuple(${"n + 1, ".repeat(400)}f(n + 1)) } f(0)`,
      /nested/,
    ],
    ["let s = 'eval(s)'; eval(s)", /nested|steps/],
    ["load('self')", /nested|steps/],
    [doubled("'ab'", "x + x", 40), /text of over/],
    [doubled("'ab'", "'#{x}#{x}'", 40), /text of over/],
    [doubled("'abcd'", "string.replace_all(x, '', x)", 9), /text of over|steps/],
    [doubled("seq.list(1)", "concat(x, x)", 40), /steps/],
    [`${doubled("1", "seq.list(x, x)", 60)} str(x)`, /steps|text of over/],
    [`${doubled("1", "seq.list(x, x)", 60)} seq.set(x)`, /steps/],
    ["let x = seq.list(); seq.add(x, x); str(x)", /nested/],
    [
      `${doubled("'a'", "x + x", 19)} for i in range(0, 9) { string.substring(x + i, 0, 1); }`,
      /steps/,
    ],
    ["repeat(1000000000, 1)", /collection of over/],
    ["max(*range(0, 20000))", /arguments/],
    [doubled("3N", "x * x", 40), /digits/],
    [doubled("10M", "x * x", 40), /digits/],
    ["9N ** 999999999", /digits/],
    ["1N << 999999999", /digits/],
    ["1.5M ** 999999999", /digits/],
    ["decimal('1e999999999') + 1", /digits/],
    ["round(1.5, 999999999)", /digits/],
    ["string.split('a', '(((a{100}){100}){100})')", /repeats too much/],
  ] as const;
  const options = {
    limits: { steps: 200_000, milliseconds: Infinity },
    modules: { self: "load('self')" },
  };

  it.each(RUNAWAYS)("stop %s, and no script can catch them", (source, reason) => {
    for (const guarded of [source, `try { ${source} } catch(e) { 1 } finally { return 2; }`]) {
      const error = errorOf(() => evaluate(guarded, {}, options));
      expect([error.kind, error.reason]).toEqual(["limit", expect.stringMatching(reason)]);
    }
  });

  it("hold by default, and start afresh for each evaluation", () => {
    const loop = compileExpression("let i = 0; while i < n { i = i + 1; } i", {
      limits: { milliseconds: Infinity },
    });
    expect(errorOf(() => loop.evaluate({ n: Infinity })).message).toContain("2000000 steps");
    expect(loop.evaluate({ n: 100_000 })).toBe(100_000);
    expect(evaluate("fn sum(n) { n == 0 ? 0 : n + sum(n - 1) } sum(1000)")).toBe(500_500);
  });

  it("include the time, and the result on its way out", () => {
    const limits = { steps: Infinity, milliseconds: 1 };
    expect(errorOf(() => evaluate("while true {}", {}, { limits })).reason).toMatch(/1 ms/);
    expect(errorOf(() => evaluate("range(0, 99999999999)", {}, options)).kind).toBe("limit");
  });

  it("are not swallowed by a host function that catches", () => {
    const attempt = (work: () => unknown) => {
      try {
        return work();
      } catch {
        return null;
      }
    };
    const source = "while true { attempt(lambda() -> while true {} end); }";
    expect(errorOf(() => evaluate(source, {}, { ...options, functions: { attempt } })).kind).toBe(
      "limit",
    );
  });

  it.each([
    ["brackets", "(".repeat(5000)],
    ["blocks", "{".repeat(5000)],
    ["signs", `${"!".repeat(5000)}true`],
    ["powers", `${"2 ** ".repeat(5000)}1`],
    ["assignments", `${"a = ".repeat(5000)}1`],
    ["lambdas", "lambda() -> ".repeat(5000)],
    ["choices", `${"a ? 1 : ".repeat(5000)}1`],
    ["sums", `${"1 + ".repeat(5000)}1`],
    ["statements", "1;".repeat(30_000)],
    ["characters", " ".repeat(1_000_001)],
  ])("refuse too many %s when compiling", (_, source) => {
    expect(errorOf(() => compileExpression(source)).kind).toBe("limit");
  });

  it("leave room for long, flat sources", () => {
    const numbers = Array.from({ length: 1000 }, (_, at) => at);
    expect(evaluate("let s = ''; for i in range(0, 50000) { s = s + 'ab'; } count(s)")).toBe(
      100_000,
    );
    expect(evaluate(numbers.join(" + "))).toBe(499_500);
    expect(evaluate(numbers.map((n) => `x == ${n}`).join(" || "), { x: 999 })).toBe(true);
    expect(
      evaluate(`if ${numbers.map((n) => `x == ${n} { ${n} }`).join(" elsif ")}`, { x: 999 }),
    ).toBe(999);
  });
});

describe("patterns", () => {
  it.each(["(a+)+$", "(a|aa)*b", "(.*a){12}c"])("match %s without backtracking", (pattern) => {
    const text = `${"a".repeat(5000)}!`;
    expect(evaluate(`text =~ /${pattern}/`, { text })).toBe(false);
    expect(evaluate(`string.replace_all(text, '${pattern}', '') == text`, { text })).toBe(true);
  });

  it.each(["(?=a)a", "a(?<!b)", "(a)\\1?", "(?<x>a)\\k<x>?"])(
    "refuse %s unless the host opts in",
    (pattern) => {
      const source = `'a' =~ /${pattern}/`;
      expect(evaluate(source, {}, { patterns: "native" })).toBe(true);
      expect(errorOf(() => compileExpression(source))).toMatchObject({
        kind: "syntax",
        column: 8,
        hint: expect.stringContaining("native"),
      });
    },
  );

  it("look around in a search only at a fixed width", () => {
    expect(evaluate("string.split('aXbY', '(?=[A-Z])')")).toEqual(["a", "Xb", "Y"]);
    expect(outcomeOf(() => evaluate("string.split('a', '(?=(a+)+b)')")).reason).toMatch(
      /linear time/,
    );
  });
});
