import { describe, expect, test } from "vitest";
import { compileDrl } from "./index";
import { errorOf, fact, fire } from "./testing/fire";

const parcel = (fields = {}) => [fact("Parcel", fields)];
const messages = (warnings = []) => warnings.map(({ message }) => message).join("\n");

/** Each has the Java that it leans on described, and says what is reported without that. */
describe.each([
  {
    name: "a text constant",
    drl: 'import shop.Codes;\nrule "express" when Parcel(service == Codes.EXPRESS) then end',
    facts: parcel({ service: "X9" }),
    described: {
      constants: { "Codes.EXPRESS": "X9" },
      classes: { Parcel: { fields: { service: {} } } },
    },
    fired: ["express"],
    doubt: 'EXPRESS is the text "EXPRESS"',
  },
  {
    name: "a computed getter",
    drl: 'rule "heavy" when Parcel(isHeavy()) then end',
    facts: parcel({ grams: 4000 }),
    described: { classes: { Parcel: { fields: { heavy: { formula: "grams > 1000" } } } } },
    fired: ["heavy"],
    doubt: 'class Parcel has no "heavy"',
  },
  {
    name: "a superclass",
    drl: 'rule "vehicle" when Vehicle(wheels == 4) then end',
    facts: [fact("Van", { wheels: 4 })],
    described: { classes: { Van: { extends: ["Vehicle"] } } },
    fired: ["vehicle"],
    doubt: "No pattern names Van",
  },
  {
    name: "a primitive's default",
    drl: `rule "open" when not Ticket() then insert(new Ticket()); end
      rule "fresh" when Ticket(tries == 0) then end`,
    facts: [],
    described: { classes: { Ticket: { fields: { tries: { type: "int" } } } } },
    fired: ["open", "fresh"],
    doubt: "The class Ticket is not described",
  },
  {
    name: "an enum's field",
    drl: 'rule "on" when Switch(name == Flag.NEW_PRICES.getKey()) then end',
    facts: [fact("Switch", { name: "new_prices" })],
    described: { classes: { Flag: { enum: { NEW_PRICES: { key: "new_prices" } } } } },
    fired: ["on"],
    doubt: "The field Flag.key is Java code",
  },
  {
    name: "an imported function",
    drl: 'import function shop.Log.note;\nrule "seen" when Parcel() then note("seen"); end',
    facts: parcel(),
    described: { methods: { note: { print: true } }, classes: { Parcel: {} } },
    fired: ["seen"],
    doubt: "The method Log.note is Java code",
  },
  {
    name: "a static helper",
    drl: 'rule "local" when Parcel(Zones.isLocal(zip)) then end',
    facts: parcel({ zip: "10115" }),
    described: {
      classes: {
        Zones: { methods: { isLocal: { parameters: ["zip"], formula: 'LEFT(zip, 2) = "10"' } } },
      },
    },
    fired: ["local"],
    doubt: "The method Zones.isLocal is Java code",
  },
  {
    name: "a builder",
    drl: 'rule "label" when $p : Parcel() then insert(Label.builder().zip($p.getZip()).build()); end',
    facts: parcel({ zip: "10115" }),
    described: { classes: { Label: { builder: true, fields: { zip: {} } } } },
    fired: ["label"],
    doubt: "Label.builder() for a plain builder",
  },
])("$name", ({ drl, facts, described, fired, doubt }) => {
  test("runs as in Java once it is described, with no warning", () => {
    const rules = compileDrl(drl, described);
    const result = rules.fire({ facts });
    expect([result.fired, messages(rules.warnings), result.warnings]).toEqual([
      fired,
      "",
      undefined,
    ]);
  });

  test("is never guessed in silence", () => {
    const rules = compileDrl(drl);
    let ofRun = "";
    try {
      ofRun = messages(rules.fire({ facts }).warnings);
    } catch (error) {
      ofRun = error.message;
    }
    expect(`${messages(rules.warnings)}\n${ofRun}`).toContain(doubt);
  });
});

test.each([
  ['query "parcels" $p : Parcel() end\nrule "seen" when Parcel() then end', ["seen"]],
  [
    'rule "capital" when Parcel(eval(Character.toUpperCase(code.charAt(0)) == code.charAt(0))) then end',
    ["capital"],
  ],
])("%s needs no description", (drl, fired) => {
  const rules = compileDrl(drl);
  expect(rules.warnings).toEqual([]);
  expect(rules.fire({ facts: parcel({ code: "Ab" }) })).toEqual({
    facts: parcel({ code: "Ab" }),
    globals: {},
    fired,
  });
});

test("rules that come from Java list every class and field that is not described", () => {
  const drl = "package shop\nrule r when $o : Order(total > 1, vip) Van() then $o.setRate(2); end";
  expect(messages(compileDrl(drl).warnings)).toMatch(
    /Order is not described.*total, vip, rate.*\n.*Van is not/,
  );
  const classes = { Order: { fields: { total: {}, rate: {} } }, Van: {} };
  expect(compileDrl(drl, { classes }).warnings).toMatchObject([
    { code: "guess", line: 2, reason: expect.stringContaining("In Order, Floe takes vip for") },
  ]);
});

const SHOP = {
  Order: {
    fields: {
      lines: { type: "List<Line>", default: [] },
      total: { type: "double", formula: "SUM(lines.amount)" },
      big: { formula: "total >= 100" },
      level: { type: "Level", default: "LOW" },
    },
    methods: {
      share: { parameters: ["parts"], formula: "total / parts" },
      "raise/0": { formula: '"HIGH"', into: "level" },
      tag: { put: "tags" },
    },
  },
  Line: {
    fields: { quantity: { type: "int", default: 1 }, amount: { formula: "quantity * price" } },
  },
  Level: {
    enum: { LOW: { rate: 1 }, MEDIUM: { rate: 2 }, HIGH: { rate: 5 } },
    methods: { fee: { parameters: ["base"], formula: "base * rate" } },
  },
};

function logOf(when, then, fields = {}, more = {}) {
  const lines = [{ price: 19.9, quantity: 5 }, { price: 0.5 }];
  const facts = [fact("Order", { lines, ...fields })];
  return fire(`rule r when ${when} then ${then} end`, facts, { classes: SHOP, ...more }).log;
}

test.each([
  ["$o : Order(big)", "$o.getTotal()", [100]],
  ["$o : Order(big == true)", "$o.share(8)", [12.5]],
  ["Order($l : lines) Line($a : amount < 1) from $l", "$a", [0.5]],
  ["Order($l : lines) $x : Line(quantity > 1) from $l", "$x.getQuantity() / 2", [2]],
  ["$o : Order(level < Level.MEDIUM, level.rate == 1)", "$o.getLevel().fee(7)", [7]],
  ["Order(level > Level.HIGH)", "1", []],
  ["", "Level.HIGH.ordinal() + Level.LOW.compareTo(Level.MEDIUM)", [1]],
  ["", 'Level.valueOf("HIGH").getRate()', [5]],
  ["", "Level.values()", [["LOW", "MEDIUM", "HIGH"]]],
  ["", "new Order()", [{ lines: [], level: "LOW" }]],
  ["$o : Order()", '$o.raise().tag("a", 1).getTags()', [{ a: 1 }]],
])("when %s, %s is %j", (when, value, expected) => {
  expect(logOf(when, `log.add(${value});`)).toEqual(expected);
});

test("a formula wins over a stale value in the JSON, and follows changes", () => {
  const then = "log.add($o.getTotal()); $o.getLines().clear(); log.add($o.isBig());";
  expect(logOf("$o : Order()", then, { total: 3 })).toEqual([100, false]);
});

test.each([
  ["$o.setTotal(1);", "which a formula computes"],
  ['Level.valueOf("NONE");', "has no constant"],
  ["$o.share(0);", "The formula for Order.share"],
  ["$o.share();", "described with 1 argument"],
])("%s fails, saying why", (then, reason) => {
  expect(() => logOf("$o : Order()", then)).toThrow(reason);
});

test.each([
  [{ A: { fields: { x: { formula: "1 +" } } } }, "The formula for A.x"],
  [{ A: { field: {} } }, "classes.A"],
  [
    { B: { methods: { f: { parameters: ["n"], formula: "m > 1" } } } },
    '"m" is none of its parameters',
  ],
])("the description %j is refused", (classes, reason) => {
  expect(() => compileDrl("rule r when eval(B.f(1)) then end", { classes })).toThrow(reason);
});

test("a formula that needs itself is stopped", () => {
  const classes = { A: { fields: { x: { formula: "y" }, y: { formula: "x" } } } };
  expect(errorOf(() => fire("rule r when A(x) then end", [fact("A")], { classes })).code).toBe(
    "limit",
  );
});

test("a subclass has the fields and methods of its supertypes, and may replace them", () => {
  const classes = {
    Vehicle: { fields: { wheels: { default: 4 } }, methods: { toll: { formula: "wheels * 2" } } },
    Van: { extends: ["Vehicle", "Insured"] },
    Bike: {
      extends: ["Vehicle"],
      fields: { wheels: { default: 2 } },
      methods: { toll: { formula: "0" } },
    },
  };
  const drl = `rule tolls when $v : Vehicle() then log.add($v.toll() + "/" + ($v instanceof Insured)); end
    rule parked when Lot($all : all) $b : Bike() from $all then log.add($b.getWheels()); end`;
  const lot = fact("Lot", { all: [{ "@type": "Van" }, { "@type": "Bike" }] });
  expect(fire(drl, [fact("Van"), fact("Bike"), lot], { classes }).log).toEqual([
    "8/true",
    "0/false",
    2,
  ]);
  const unnamed = compileDrl(`global List log ${drl}`, { classes }).fire({
    facts: [fact("Lot", { all: [{}] })],
    globals: { log: [] },
  });
  expect(messages(unnamed.warnings)).toContain("took it for a Bike");
});

test("host code sees computed fields, changes facts, and hands them back as themselves", () => {
  const methods = {
    pick: (orders) => orders.find((order) => order.big),
    note(text) {
      this.lines.push({ price: 1, quantity: 1, text });
    },
  };
  const when = "$o : Order(lines.size() == 2)";
  const then =
    '$o.note("x"); update($o); log.add(Shop.pick([$o]) == $o); log.add($o.getLines().size());';
  expect(logOf(when, then, {}, { methods })).toEqual([true, 3]);
  expect(() => logOf('Order(note("x") == null)', "", {}, { methods })).toThrow(
    "inside a condition",
  );
  expect(() => logOf("", "late();", {}, { methods: { late: async () => 1 } })).toThrow("promise");
});

test("a service needs no global once its methods are described", () => {
  const drl = "global Stock stock rule r when Parcel(stock.has(sku)) then end";
  const classes = { Stock: { methods: { has: (sku) => sku === "A" } } };
  expect(fire(drl, [...parcel({ sku: "A" }), ...parcel({ sku: "B" })], { classes }).fired).toEqual([
    "r",
  ]);
});

test("a builder makes a fact of its class, with defaults, and can start from one", () => {
  const classes = {
    Label: { builder: true, fields: { copies: { type: "int" } } },
    LabelBuilder: { methods: { line: { append: "lines" } } },
  };
  const drl = `rule a when then insert(Label.builder().withZip("1").line("x").line("y").build()); end
    rule b when $l : Label(copies == 0) then log.add($l.toBuilder().copies(2).build()); end`;
  const { facts, log } = fire(drl, [], { classes });
  expect(facts).toEqual([fact("Label", { copies: 0, zip: "1", lines: ["x", "y"] })]);
  expect(log).toEqual([{ copies: 2, zip: "1", lines: ["x", "y"] }]);
});

test("static imports bring constants and functions, by name or all at once", () => {
  const drl = `import static shop.Codes.EXPRESS
    import static shop.Limits.*
    import static java.lang.Math.max
    rule r when Parcel(service == EXPRESS, EXPRESS.equals(service), grams < MAX_GRAMS, fits(grams))
    then log.add(max(1, 2)); end`;
  const constants = { "Codes.EXPRESS": "X9", "Limits.MAX_GRAMS": 500 };
  const classes = { Limits: { methods: { fits: { parameters: ["g"], formula: "g > 0" } } } };
  const facts = parcel({ service: "X9", grams: 20 });
  expect(fire(drl, facts, { constants, classes }).log).toEqual([2]);
  expect(messages(compileDrl(`global List log ${drl}`).warnings)).toMatch(
    /Limits\.MAX_GRAMS[^]*Limits\.fits[^]*Codes\.EXPRESS/,
  );
});

test("JSON takes the types of the described fields", () => {
  const fields = {
    on: { type: "boolean" },
    n: { type: "int" },
    none: { type: "int" },
    id: { type: "String" },
  };
  const facts = [fact("A", { on: "false", n: "7", none: null, id: 12 })];
  expect(fire("", facts, { classes: { A: { fields } } }).facts).toEqual([
    fact("A", { on: false, n: 7, none: 0, id: "12" }),
  ]);
});

test("a getter that is described as a method is also a field", () => {
  const methods = {
    isHeavy() {
      return this.grams > 1000;
    },
  };
  const facts = [...parcel({ grams: 4000 }), ...parcel({ grams: 1 })];
  const { fired } = fire("rule r when Parcel(heavy, isHeavy()) then end", facts, {
    classes: { Parcel: { methods } },
  });
  expect(fired).toEqual(["r"]);
});

test("an object inside a fact keeps its default list, and its class is a guess if it could be a subclass", () => {
  const classes = {
    Trip: { fields: { by: { type: "Vehicle" } } },
    Van: { extends: ["Vehicle"] },
    Stop: { fields: { notes: { default: [] } } },
  };
  const drl =
    'rule r when Trip($all : stops) $s : Stop() from $all then $s.getNotes().add("seen"); end';
  const { facts, warnings } = compileDrl(drl, { classes }).fire({
    facts: [fact("Trip", { by: {}, stops: [{}] })],
  });
  expect(facts[0].fields.stops).toEqual([{ notes: ["seen"] }]);
  expect(messages(warnings)).toContain("took it for a Vehicle");
});
