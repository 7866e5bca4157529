import { expect, test } from "vitest";
import { compileDrl } from "./index";
import { errorOf, fact, fire } from "./testing/fire";

const act = (actions, more = {}, header = "") =>
  fire(
    `${header} rule r when $o : Order() then ${actions} end`,
    [fact("Order", { qty: 7, items: [3, 4] })],
    more,
  );

test.each([
  ["7 / 2", 3],
  ["7 / 2.0", 3.5],
  ["(int) $o.getQty() / 2", 3],
  ["(double) $o.getQty() / 2", 3.5],
  ["(int) -3.9", -3],
  ['1 + 2 + "a" + 1 + 2.0 + null + 1e10', "3a12.0null1.0E10"],
  ['"" + $o.getItems() + Math.round(2.5) + Math.floor(2.5) + Math.max(1, 2)', "[3, 4]32.02"],
  ['new BigDecimal("0.1").add(BigDecimal.valueOf(0.2))', 0.3],
  ["BigDecimal.TEN.divide(new BigDecimal(3), 2, RoundingMode.HALF_UP)", 3.33],
  ['new java.math.BigDecimal("1.005").setScale(2, BigDecimal.ROUND_HALF_UP)', 1.01],
  ['BigDecimal.ONE.compareTo(BigDecimal.ZERO) + Integer.parseInt("4") + $o.qty.intValue', 12],
  ['String.format("%s owes %,.2f (%03d%%)", "Al", 1234.565, 5)', "Al owes 1,234.57 (005%)"],
  ['" a,b,, ".trim().split(",")', ["a", "b"]],
  ['"a-b".replaceAll("(\\\\w)-(\\\\w)", "$2$1").replace("a", "$&").toUpperCase()', "B$&"],
  ['Arrays.asList("a").contains("a") && "A".equalsIgnoreCase("a") && !"1".equals(1)', true],
  ['LocalDate.parse("2024-01-31").plusMonths(1)', "2024-02-29"],
  ['ChronoUnit.YEARS.between(LocalDate.of(2000, 5, 2), "2020-05-01")', 19],
  ["drools.getRule().getName() + kcontext.rule.name", "rr"],
])("%s", (expression, expected) => {
  expect(act(`log.add(${expression});`).log).toEqual([expected]);
});

test("only Java's dialect drops a fraction, and a doubtful division is warned of", () => {
  expect(act("log.add(7 / 2)", {}, 'dialect "mvel"').log).toEqual([3.5]);
  const { log, warnings } = act("log.add($o.getQty() / 2);");
  expect(log).toEqual([3.5]);
  expect(warnings[0].message).toMatch(/^Line 1, column \d+: Java drops the fraction/);
});

test("locals, loops, collections and functions", () => {
  const functions =
    "function int factorial(int n) { if (n < 2) return 1; return n * factorial(n - 1); }";
  const actions = `
    final Map<String, List<Integer>> byParity = new HashMap<>();
    Set seen = new HashSet();
    int sum = 0, count;
    for (Integer item : $o.getItems()) { sum += item; count++; seen.add(item > 0); }
    sum /= 2;
    byParity.put("all", new ArrayList($o.getItems()));
    byParity["all"].remove(0);
    $o.qty *= 2
    total = factorial(5)
    log.add([sum, count--, count, seen, byParity, $o.qty, total]);`;
  expect(act(actions, {}, functions).log).toEqual([[3, 2, 1, [true], { all: [4] }, 14, 120]]);
});

test("a declared type has defaults and constructors for all fields or for its keys", () => {
  const types = `declare Alert code : String @key level : int = 3 seen : boolean note : Double end`;
  const { facts } = act(
    'insert(new Alert("a")); insert(new Alert("b", 1, true, 2.5)); insert(new Other());',
    {},
    types,
  );
  expect(facts.slice(1)).toEqual([
    fact("Alert", { code: "a", level: 3, seen: false, note: null }),
    fact("Alert", { code: "b", level: 1, seen: true, note: 2.5 }),
    fact("Other"),
  ]);
});

test("printing and logging go to the caller, and a logger need not be given", () => {
  const lines = [];
  const actions =
    'System.out.println("n=" + 2.0); System.out.printf("%d%n", 3); logger.info("{} of {}", 1, 2);';
  act(actions, { print: (line) => lines.push(line) }, "global org.slf4j.Logger logger");
  expect(lines).toEqual(["n=2.0", "3", "1 of 2"]);
});

test("mappings stand in for methods, constants and constructors", () => {
  const { facts } = act(
    "$o.grow(Limits.STEP); $o.addItem(new Item(1, Kind.BOOK)); $o.setBig($o.amount() > MAX);",
    {
      methods: { grow: { add: "qty" }, addItem: { append: "lines" }, amount: { get: "qty" } },
      constants: { "Limits.STEP": 5, MAX: 10 },
      constructors: { Item: ["id", "kind"] },
    },
  );
  expect(facts[0].fields).toMatchObject({ qty: 12, lines: [{ id: 1, kind: "BOOK" }], big: true });
});

test.each([
  ["$o.applyDiscount(5);", "method applyDiscount"],
  ["$o.add(5);", "method add"],
  ["Mailer.send($o);", "method Mailer.send"],
  ["insert(new Alarm(1));", "constructor Alarm"],
  ["log.add($o.getQty() > Limits.MAX);", "constant Limits.MAX"],
  ["log.add(Limits.MAX * 2);", "constant Limits.MAX"],
])("%s is listed, and fails only when it is reached", (action, name) => {
  expect(act(`if (false) ${action}`).warnings[0].message).toContain(name);
  expect(errorOf(() => act(action))).toMatchObject({
    code: "unmapped",
    message: expect.stringContaining(name),
  });
});

test("a constant that meets a number is not taken for an enum", () => {
  expect(() => act("$o.setQty(Sizes.LARGE);")).toThrow("constant Sizes.LARGE");
  const drl = "rule r when Message(status == Message.HELLO) then end";
  expect(() => fire(drl, [fact("Message", { status: 0 })])).toThrow("constant Message.HELLO");
  const mapped = fire(drl, [fact("Message", { status: 0 })], { constants: { "Message.HELLO": 0 } });
  expect(mapped.fired).toEqual(["r"]);
});

test("a global that a rule uses must be given, and assigning to it lasts one action", () => {
  const drl = `global Integer count global String unused
    rule a when then count += 1; log.add(count); end
    rule b when then log.add(count); end`;
  expect(fire(drl, [], { globals: { count: 1 } }).log).toEqual([2, 1]);
  expect(() => fire(drl)).toThrow(/^Line 2, column \d+: The run lacks the global count/);
});

test("a result that JSON cannot hold is an error", () => {
  expect(() => act("$o.setQty(1 / 0);")).toThrow("Division by zero");
  expect(() => act("$o.setQty(1.0 / 0);")).toThrow("holds Infinity");
  expect(() => act("$o.setSelf($o);")).toThrow("contains itself");
});

test.each([
  [{ facts: {} }, "as a list"],
  [{ facts: [{ total: 1 }] }, "A fact must look like"],
  [{ globals: [] }, '"globals" must be'],
  [{ focus: "a" }, '"focus" must be'],
  [{ maxFirings: "x" }, "at least 1"],
])("refuses the request %j", (request, message) => {
  expect(() => compileDrl("rule r when then end").fire(request)).toThrow(message);
});

test("refuses a mapping that it does not know", () => {
  expect(() => compileDrl("", { methods: { f: { plus: "x" } } })).toThrow("methods.f: Give one of");
});
