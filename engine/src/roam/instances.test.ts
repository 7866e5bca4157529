import Decimal from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compileExpression } from "../expression/expression";
import { compileForLeaf } from "../expression/leaf";
import { outcome, runs, SAMPLES } from "../expression/testing/agreement";
import { POLICIES } from "../expression/testing/programs";
import { compileFormula, formulaForLeaf } from "../formula/formula";
import { FORMULA_POLICIES } from "../formula/testing/programs";
import {
  computed,
  condition,
  engineOf,
  failureOf,
  forEach,
  group,
  leaf,
  set,
} from "../testing/rules";
import { Roam } from "./roam";

class Person {
  #age: number;
  constructor(age: number) {
    this.#age = age;
  }
  get age() {
    return this.#age;
  }
}

/** Like an ORM's row: its columns are getters of a class made at run time, beside its machinery. */
function row(columns: object) {
  class Model {
    dataValues = columns;
    options = { row: this };
    _siblings = [this];
    get connection() {
      return this.options;
    }
    toJSON() {
      return { ...columns };
    }
  }
  class Row extends Model {}
  for (const name of Object.keys(columns))
    Object.defineProperty(Row.prototype, name, { get: () => columns[name] });
  return new Row();
}

/** Like MongoDB's, which has itself as its id. */
class Id {
  get _id() {
    return this;
  }
  toJSON() {
    return "a1";
  }
}

const order = () =>
  row({
    id: new Id(),
    total: new Decimal("0.1"),
    lines: ["19.99", "5.01"].map((price) => row({ price: new Decimal(price), quantity: 2 })),
  });

test("a getter is a member, however often a rule runs and whatever it met before", () => {
  const engine = engineOf([condition(1, "person.age > 10")]);
  class Request {
    kind = "new";
    get person() {
      return new Person(18);
    }
  }
  for (let round = 0; round < 50; round++) {
    expect(engine.once({ kind: "new" }).state).toBe("FALSE");
    expect(engine.once({ person: new Person(round) }).state).toBe(round > 10 ? "TRUE" : "FALSE");
    expect(engine.once(new Request()).state).toBe("TRUE");
  }
  expect(compileExpression("age + 1").evaluate(new Person(18))).toBe(19);
  expect(new Roam({ order: order() }).valueDeep("order.lines.0.price").number()).toBe(19.99);
});

test("a decimal is an exact number", () => {
  const evaluate = (text, a) => compileExpression(text).evaluate({ a: new Decimal(a) });
  expect(evaluate("a * 3 == 0.3M", "0.1")).toBe(true);
  expect(evaluate("str(a / 4)", "10")).toBe("2.5");
  expect(evaluate("str(a + 1)", "12345678901234567890.25")).toBe("12345678901234567891.25");
  const total = compileFormula("SUMPRODUCT(order.lines.price, order.lines.quantity) + order.total");
  expect(total.evaluate({ order: order() })).toBe(50.1);
});

test("a write goes into a copy that keeps every member, and runs no getter that is not read", () => {
  class Careful extends Person {
    get lazy() {
      throw new Error("It is not loaded.");
    }
  }
  const { once } = engineOf([
    group(1, "and", [2, 3, 4, 6]),
    set(2, { "person.seen": true }),
    condition(3, "person.age == 18"),
    forEach(4, "order.lines", [5]),
    computed(5, "item.cost", "item.price * item.quantity"),
    leaf(6, "floe.Set", {
      assignments: [{ key: "order.total", action: "increase", formula: "0.2" }],
    }),
  ]);
  const given = { person: new Careful(18), order: order() };
  const { state, facts } = once(given);
  expect(state).toBe("TRUE");
  expect(JSON.parse(JSON.stringify(facts.order))).toEqual({
    id: "a1",
    total: 0.3,
    lines: [
      { price: "19.99", quantity: 2, cost: 39.98 },
      { price: "5.01", quantity: 2, cost: 10.02 },
    ],
  });
  expect([given.person.seen, String(given.order.total)]).toEqual([undefined, "0.1"]);
});

test.each([
  [
    "floe.Script",
    { language: "aviator", source: "order.n = 1; order.lines[1].price * person.age", key: "out" },
  ],
  [
    "floe.Script",
    {
      language: "javascript",
      source: "output = ($order.lines[1].price + 0) * $person.age",
      key: "out",
    },
  ],
  [
    "floe.RuleSet",
    {
      drl: "rule R when $p: Person(age > 1) $l: Line(price < 10) then $l.setOut($l.getPrice() * $p.getAge()); end",
      facts: [
        { type: "Person", path: "person" },
        { type: "Line", path: "order.lines" },
      ],
    },
  ],
])("%s reads rows and decimals", async (name, fields) => {
  const engine = engineOf([leaf(1, name, fields)]);
  const [{ facts }] = await engine.run({ id: 1, facts: { person: new Person(2), order: order() } });
  expect(facts.out ?? facts.order.lines[1].out).toBe(10.02);
});

class Bean {
  getAge() {
    return 18;
  }
}
class Unloaded {
  get age() {
    throw new Error("It is not loaded.");
  }
}

test.each([
  [new Bean(), "needs the method getAge()"],
  [new Unloaded(), "It is not loaded."],
  [Promise.resolve(new Person(18)), "Await that fact first."],
])("what is there but cannot be read is an error, not a missing fact: %o", async (person, says) => {
  const engine = engineOf([condition(1, "person.age > 10")]);
  for (let round = 0; round < 20; round++)
    expect((await failureOf(() => engine.once({ person }))).message).toContain(says);
});

/** The same data as rows and decimals. */
function dressed(value: unknown) {
  if (typeof value === "number") return Object.is(value, -0) ? value : new Decimal(value);
  if (Array.isArray(value)) return value.map(dressed);
  if (value?.constructor !== Object) return value;
  return row(Object.fromEntries(Object.entries(value).map(([key, it]) => [key, dressed(it)])));
}

test.each([
  ["AviatorScript", POLICIES, compileForLeaf],
  ["formulas", FORMULA_POLICIES, formulaForLeaf],
])("%s gives instances the answers of plain facts", (_, sources, compile) => {
  const options = { numbers: "decimal", now: () => 1e12 };
  const property = fc.property(sources, SAMPLES, (source, samples) => {
    const { value: compiled } = outcome(() => compile(source, options));
    for (const facts of compiled ? samples : []) {
      const answer = (given) => outcome(() => compiled.evaluate({ ...given }));
      const members = Object.entries(facts).map(([key, value]) => [key, dressed(value)]);
      expect(answer(Object.fromEntries(members))).toEqual(answer(facts));
    }
  });
  fc.assert(property, runs(120));
});
