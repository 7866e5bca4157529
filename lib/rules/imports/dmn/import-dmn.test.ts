import { describe, expect, it } from "vitest";
import { decide, decision, imported, input, literal, model, table } from "./testing/models";

const facts = {
  "Monthly Pay": 1000,
  "Debt/Income": 0.4,
  Applicant: { "First Name": "Ada", age: 30 },
  Born: "1990-05-17",
  tags: ["a", "b"],
};
const inputs = [input("Monthly Pay"), input("Debt/Income"), input("Born", "date")].join("");

describe("FEEL", () => {
  it.each([
    ["12 * Monthly Pay - 1 / 4", 11999.75],
    ["Debt/Income + 0.2", 0.6],
    ["-2 ** 2 + .5", 4.5],
    ['"Hi " + upper case(Applicant.First Name)', "Hi ADA"],
    ['if Applicant.age between 18 and 65 then "a\\"b" else null', 'a"b'],
    ["Applicant.age in [30..40) and Monthly Pay in (1, > 5)", true],
    ['"b" in tags or false', true],
    ["absent < 18", null],
    ["absent + 1", null],
    ['"x" + absent', null],
    ["1 / 0", null],
    ["false and absent", false],
    ["not(absent or false)", null],
    ["if absent > 1 then 1 else 2", 2],
    ["decimal(10 / 3, 2) + floor(-1.5) + modulo(-7, 5)", 4.33],
    ["sum([1, 2.5]) + max(1, 7) + mean(2, 4) + count(tags)", 15.5],
    ['substring("foobar", -3, 2)', "ba"],
    ["Born < date(2000, 1, 1) and Born.year = 1990 // a comment", true],
    ["{a: 1, b c: [true]}", { a: 1, "b c": [true] }],
  ])("%s is %o", (feel, expected) => {
    expect(decide(model(inputs, decision("D", literal(feel))), facts).D).toEqual(expected);
  });

  it.each([
    ['"a, b", "true"', ["a, b", "true"], ["a", true]],
    ["100,200", [100, 200], [100200]],
    ["]1..5[,[-3..-2]", [2, -2], [1, 5, null]],
    ['not("a", "b")', ["c"], ["a"]],
    ["not(< 5)", [5], [4, null]],
    ["!= 5", [4], [5]],
    ["<= Monthly Pay * 2", [2000], [2001, null]],
    ["[Applicant.age..40], 1", [30, 1], [29]],
    ["tags", ["a"], ["c"]],
    ['starts with(?, "A")', ["Ab"], ["b", null]],
    ["? > 1 and ? < 3", [2], [3]],
    ['>= date("2020-01-01")', ["2020-01-01"], ["2019-12-31"]],
    ["null", [null], [0]],
    ["x = false", [false], [true]],
  ])("the entry %s", (entry, yes, no) => {
    const xml = model(inputs, decision("D", table(["x"], ["out"], [[entry, "true"]])));
    expect([...yes, ...no].filter((x) => decide(xml, { ...facts, x }).D)).toEqual(yes);
  });
});

describe("models", () => {
  const risk = decision(
    "Risk v1.2",
    table(
      ["Applicant.age"],
      ["Level", "Max Loan"],
      [
        ["< 25", '"high"', "0"],
        [">= 25", '"low"', "Monthly Pay * 3"],
      ],
    ),
  );
  const offer = decision(
    "Offer",
    table(["Risk v1.2.Level"], [""], [['"low"', "Risk v1.2.Max Loan / 2"]]),
    "Risk v1.2",
  );
  const expected = { "Risk v1.2": { Level: "low", "Max Loan": 3000 }, Offer: 1500 };

  it("runs decisions after those that they require", () => {
    expect(decide(model(inputs, offer, risk), facts)).toEqual(expected);
    expect(decide(model(inputs, offer, risk), {})).toEqual({ "Risk v1.2": null, Offer: null });
  });

  it("reads DMN 1.1 with a prefix, in UTF-16", () => {
    const xml = model(inputs, offer, risk)
      .replace(/<(\/?)/g, "<$1dmn:")
      .replace(/xmlns="[^"]*"/, 'xmlns:dmn="http://www.omg.org/spec/DMN/20151101/dmn.xsd"');
    const bytes = Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${xml}`, "utf16le");
    expect(decide(bytes, facts)).toEqual(expected);
  });

  it("finds a required decision by its output's name, as Camunda does", () => {
    const dish = decision(
      "Dish",
      table(["season"], ["desiredDish"], [['<![CDATA["Fall"]]>', '"Ribs"']]),
    );
    const drink = decision(
      "Drink",
      table(["desiredDish"], ["drink"], [['"Ribs"', '"Beer"']], 'hitPolicy="COLLECT"'),
      "Dish",
    );
    expect(decide(model(dish.replace("&#60;!", "<!"), drink), { season: "Fall" }).Drink).toEqual([
      "Beer",
    ]);
  });

  it("writes out a knowledge model where it is invoked", () => {
    const knowledge = (name, logic) =>
      `<businessKnowledgeModel name="${name}"><encapsulatedLogic><formalParameter name="n"/>${logic}</encapsulatedLogic></businessKnowledgeModel>`;
    const invocation = `<invocation>${literal("Band")}<binding><parameter name="n"/>${literal("Twice(n: Monthly Pay)")}</binding></invocation>`;
    const band = knowledge("Band", table(["n"], ["b"], [["> 1500", "n + 1"]]));
    expect(
      decide(
        model(inputs, band, knowledge("Twice", literal("n * 2")), decision("D", invocation)),
        facts,
      ).D,
    ).toBe(2001);
  });

  it.each([
    [[decision("A", literal("1"), "B"), decision("B", literal("1"), "A")], /A → B → A/],
    [[decision("A", literal("1 +"))], /"A" is not imported. In “1 \+”: A value was expected/],
    [
      [
        decision(
          "A",
          table(
            ["x"],
            ["y"],
            [
              ["1", "2"],
              ["[5..", "2"],
            ],
          ),
        ),
      ],
      /Row 2, column 1/,
    ],
    [[decision("A", literal("a ? b : c").replace(">", ' expressionLanguage="juel">'))], /juel/],
    [[decision("A", literal("1"), "Elsewhere")], /needs #Elsewhere, which is in none of the files/],
    [[decision("A", literal('matches("aa", "(a)\\1")'))], /back-reference/],
  ])("marks what it cannot run, and takes the rest (%#)", (parts, reason) => {
    const xml = model(...parts, decision("Rest", literal("7")));
    const { nodes, problems } = imported(xml);
    expect(problems.join()).toMatch(reason);
    expect(nodes).toContainEqual(expect.objectContaining({ name: "A (not imported)", off: true }));
    expect(decide(xml)).toEqual({ Rest: 7 });
  });

  it.each([
    [`<!DOCTYPE a [<!ENTITY b "c">]>${model()}`, /DOCTYPE/],
    ["<definitions>\n<decision></definitions>", /Line 2/],
    ["<html/>", /not a DMN model/],
    [model(input("a")), /No decision/],
  ])("refuses a file that is no model (%#)", (xml, reason) => {
    expect(() => decide(xml)).toThrow(reason);
  });
});
