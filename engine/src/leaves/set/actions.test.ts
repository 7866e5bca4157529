import { describe, expect, test } from "vitest";
import { deepFreeze } from "../../roam/copy";
import { engineOf, failureOf, forEach, leaf } from "../../testing/rules";

const setting = (id, ...assignments) => leaf(id, "floe.Set", { assignments });

describe.each([{}, { explain: true }])("a Set, with %j", (more) => {
  test("increases and decreases in exact decimals, from 0", () => {
    const nodes = [
      forEach(1, "lines", [2]),
      setting(
        2,
        { key: "total", formula: "item.price", action: "increase" },
        { key: "order.left", formula: "0.1", action: "decrease" },
      ),
    ];
    const given = deepFreeze({ lines: [{ price: 0.1 }, { price: 0.2 }], order: { left: 0.3 } });
    expect(engineOf(nodes).once(given, more).facts).toMatchObject({
      total: 0.3,
      order: { left: 0.1 },
    });
  });

  test("adds one value or several to a list, which may be missing", () => {
    const { once } = engineOf([
      setting(
        1,
        { key: "reasons", formula: '"young"', action: "append" },
        { key: "reasons", formula: '{"a", "b"}', action: "append" },
      ),
    ]);
    expect(once({}, more).facts.reasons).toEqual(["young", "a", "b"]);
    expect(once(deepFreeze({ reasons: [1] }), more).facts.reasons).toEqual([1, "young", "a", "b"]);
  });

  test("tells the day in its own time zone, as a Condition does", () => {
    const [formula, timeZone] = ["WEEKDAY(TODAY(), 2) = 6", "Europe/Berlin"];
    const ts = Date.parse("2026-03-13T23:30:00Z");
    const assignments = [{ key: "saturday", formula }];
    const saturday = (fields) =>
      engineOf([leaf(1, "floe.Set", fields)]).once({}, { ...more, ts }).facts.saturday;
    expect([saturday({ assignments, timeZone }), saturday({ assignments })]).toEqual([true, false]);
    const condition = leaf(1, "floe.Condition", { formula, timeZone }, { kind: "flow" });
    expect(engineOf([condition]).once({}, { ...more, ts }).state).toBe("TRUE");
  });
});

test.each([
  ["increase", "1", "5", '"x" is not a number'],
  ["increase", '"a"', 5, '"x" can only be increased by a number'],
  ["append", "1", 5, '"x" is not a list'],
])("%s by %s fails on %j", async (action, formula, x, message) => {
  const { once } = engineOf([setting(1, { key: "x", formula, action })]);
  expect((await failureOf(() => once({ x }))).message).toContain(message);
});

test("an action needs a formula, since an older engine would just set a value", () => {
  const { problems } = engineOf([setting(1, { key: "x", value: 1, action: "increase" })]);
  expect(problems).toMatchObject([{ severity: "error", row: 1 }]);
});

test("a zone that does not exist is a problem", () => {
  const { problems } = engineOf([
    leaf(1, "floe.Condition", { formula: "TRUE", timeZone: "Berlin" }),
  ]);
  expect(problems[0].message).toContain("Europe/Berlin");
});
