import { describe, expect, it } from "vitest";
import { decide, decision, imported, input, literal, model, table } from "./testing/models";

const typed = (type, logic) => `<variable typeRef="${type}"/>${logic}`;
const entry = (name, logic) =>
  `<contextEntry>${name ? `<variable name="${name}"/>` : ""}${logic}</contextEntry>`;
const knowledge = (name, params, logic) =>
  `<businessKnowledgeModel id="${name}" name="${name}"><encapsulatedLogic>${params.map((it) => `<formalParameter name="${it}"/>`).join("")}${logic}</encapsulatedLogic></businessKnowledgeModel>`;
const inNamespace = (namespace, xml) => xml.replace(">", ` namespace="${namespace}">`);
const leavesOf = (xml) =>
  imported(xml).nodes.flatMap(({ name, leaf }) => (leaf ? `${leaf} ${name}` : []));

describe("results on their way to the next decision", () => {
  it("stay dates, long decimals and functions, though facts are JSON", () => {
    const xml = model(
      decision("Both", literal('{day: date("2026-01-31"), text: "2026-01-31"}')),
      decision("Third", literal("1 / 3")),
      decision("Twice", literal("function(n) n * 2")),
      decision("Waits", table([], ["w"], [['@"PT9H"'], ['@"P1D"']], 'hitPolicy="COLLECT"')),
      decision(
        "Next",
        literal(
          '[Both.day instance of date, Both.text + "!", Third = 1 / 3, Twice(4), max(Waits)]',
        ),
      ),
    );
    expect(decide(xml).Next).toEqual([true, "2026-01-31!", true, 8, "P1D"]);
  });

  it("go into a fact of their own where an input has the decision's name", () => {
    const xml = model(decision("age", table(["age"], [""], [["< 18", '"minor"']])));
    expect([decide(xml, { age: 9 }), decide(xml, { age: 30 })]).toEqual([
      { age: "minor" },
      { age: null },
    ]);
    expect(imported(xml).notices.join()).toMatch(/sets the fact age result/);
  });

  it("are converted to their type, from a table too", () => {
    const collecting = table(
      ["x"],
      [""],
      [
        ["> 1", '"a"'],
        ["> 2", '"b"'],
      ],
      'hitPolicy="COLLECT"',
    );
    const xml = model(decision("One", typed("string", collecting)));
    expect([2, 3].map((x) => decide(xml, { x }).One)).toEqual(["a", null]);
  });
});

describe("inputs", () => {
  const types = `<itemDefinition name="tLine">
      <itemComponent name="due"><typeRef>date</typeRef></itemComponent>
      <itemComponent name="net/gross"><typeRef>number</typeRef><allowedValues><text>[0..1]</text></allowedValues></itemComponent>
    </itemDefinition>
    <itemDefinition name="tLines" isCollection="true"><typeRef>tLine</typeRef></itemDefinition>`;
  const xml = model(
    types,
    input("Lines", "tLines"),
    decision("D", literal("{first: min(Lines.due).weekday, high: Lines[net/gross > 0.5].due}")),
  );

  it("are read by their item definitions", () => {
    const Lines = [{ due: "2026-03-03", "net/gross": 0.8 }, { due: "2026-03-02" }];
    expect(decide(xml, { Lines }).D).toEqual({ first: 1, high: ["2026-03-03"] });
  });

  it.each([
    [{ due: "3 March" }, /Lines\[1\].due is "3 March", but the model declares it as date/],
    [{ "net/gross": 2 }, /is 2, but the model allows only \[0..1\]/],
  ])("fail the run if they do not conform (%#)", (line, reason) => {
    expect(() => decide(xml, { Lines: [line] })).toThrow(reason);
  });
});

describe("tables", () => {
  const band = table(
    ["n"],
    ["b"],
    [
      ["< 10", '"low"'],
      [">= 10", '"high"'],
    ],
  );

  it("stay tables inside a context", () => {
    const context = `<context>${entry("n", literal("n * 2"))}${entry("band", band)}${entry("", literal('band + " " + string(n)'))}</context>`;
    const xml = model(input("n"), decision("D", context));
    expect(leavesOf(xml)).toEqual(["floe.Set D: n", "floe.Table D: band", "floe.Set D"]);
    expect(decide(xml, { n: 6 })).toEqual({ D: "high 12" });
  });

  it.each([
    "UNIQUE",
    "FIRST",
    "ANY",
    "COLLECT",
    "RULE ORDER",
    "PRIORITY",
    "OUTPUT ORDER",
    'COLLECT" aggregation="SUM',
    'COLLECT" aggregation="COUNT',
    'COLLECT" aggregation="MAX',
  ])("give the same as a node and inside a function: %s", (policy) => {
    const rows = [
      ["< 5", "1"],
      ["[3..8]", "2"],
      ['"x"', "3"],
      ["7", "2"],
    ];
    const logic = table(["n"], ["b"], rows, `hitPolicy="${policy}"`).replace(
      'name="b"/>',
      'name="b"><outputValues><text>3, 2, 1</text></outputValues></output>',
    );
    const outcomes = (...parts) =>
      [1, 4, 7, 9, "x", "7", null].map((n) => {
        try {
          return decide(model(...parts), { n }).D;
        } catch {
          return "fails";
        }
      });
    expect(outcomes(knowledge("K", ["n"], logic), decision("D", literal("K(n)")))).toEqual(
      outcomes(decision("D", logic)),
    );
  });
});

describe("several models", () => {
  const common = inNamespace(
    "urn:common",
    model(
      '<itemDefinition name="tDay"><typeRef>date</typeRef></itemDefinition>',
      knowledge("Base", [], literal("10")),
      knowledge("Fee", ["n"], literal("Base() + n")),
      input("Size", "number"),
      decision("Large", literal("Size > 5")),
    ),
  );
  const main = model(
    '<import name="Common Parts" namespace="urn:common" locationURI="common.dmn"/>',
    knowledge("Base", [], literal("1000")),
    input("Day", "Common Parts.tDay"),
    decision("Alone", literal("Base()")),
    `<decision name="D"><informationRequirement><requiredDecision href="urn:common#Large"/></informationRequirement>${literal("[Common Parts.Fee(Day.day) + Base(), Common Parts.Large]")}</decision>`,
  );

  it("are one rule, in whatever order they come, and each keeps its own names", () => {
    const files = { "common.dmn": common, "main.dmn": main };
    expect(decide(files, { Day: "2026-01-02", Size: 6 })).toEqual({ Alone: 1000, D: [1012, true] });
  });

  it("name the file that is missing", () => {
    expect(imported(main).problems.join()).toMatch(
      /"D" is not imported. It needs the model common.dmn/,
    );
    expect(decide(main)).toEqual({ Alone: 1000 });
  });

  it("ask which is meant if none imports the others", () => {
    const files = { "a.dmn": common, "b.dmn": model(decision("B", literal("2"))) };
    expect(() => imported(files)).toThrow(/Which one/);
    expect(decide(files, {}, { model: "b.dmn" })).toEqual({ B: 2 });
  });
});

describe("a decision service", () => {
  const xml = model(
    input("Hours", "number").replace(">", ' id="Hours">'),
    decision("Rate", literal("20")),
    decision("Pay", literal("Hours * Rate"), "Rate"),
    '<decisionService name="Payroll"><outputDecision href="#Pay"/><inputDecision href="#Rate"/><inputData href="#Hours"/></decisionService>',
    decision("Overtime", literal("Payroll(Rate: 30, Hours: 2) + Payroll(1, 5)")),
  );

  it("is a function to other decisions", () => {
    expect(decide(xml, { Hours: 8 })).toEqual({ Rate: 20, Pay: 160, Overtime: 65 });
  });

  it("is a rule by itself, whose input decisions are facts", () => {
    expect(decide(xml, { Hours: 8, Rate: 10 }, { decision: "Payroll" })).toEqual({ Pay: 80 });
  });
});

describe("Camunda's models", () => {
  const camunda = (logic, more = "") =>
    inNamespace(`http://camunda.org/schema/1.0/dmn${more}`, model(decision("D", logic)));

  it("have results of their column's type in version 7, and as written in version 8", () => {
    const logic = table([], ["v"], [["500"], ["1 + 1"]], 'hitPolicy="COLLECT"').replace(
      'name="v"',
      'name="v" typeRef="string"',
    );
    expect(decide(camunda(logic)).D).toEqual(["500", "2"]);
    expect(imported(camunda(logic)).notices.join()).toMatch(/become texts, as in Camunda 7/);
    expect(decide(camunda(logic, '" executionPlatform="Camunda Cloud')).D).toEqual([500, 2]);
  });

  it("read a column by its type and its variable", () => {
    const logic = table(["order.placed"], ["v"], [["at.year = 2026", "true"]])
      .replace("<input>", '<input inputVariable="at">')
      .replace("<inputExpression>", '<inputExpression typeRef="date">');
    expect(decide(camunda(logic), { order: { placed: "2026-05-01T10:00:00Z" } }).D).toBe(true);
    expect(() => decide(camunda(logic), { order: { placed: 5 } })).toThrow(/order.placed is 5/);
  });

  it("open in DMN 1.0", () => {
    const xml = `<Definitions><Decision name="D"><DecisionTable>
      <clause name="Amount"><inputExpression><text>amount</text></inputExpression><inputEntry id="a"><text>&gt; 5</text></inputEntry></clause>
      <clause name="Rate"><outputEntry id="b"><text>2</text></outputEntry></clause>
      <rule><condition>a</condition><conclusion>b</conclusion></rule></DecisionTable></Decision></Definitions>`;
    expect([6, 5].map((amount) => decide(xml, { amount }).D)).toEqual([2, null]);
  });
});
