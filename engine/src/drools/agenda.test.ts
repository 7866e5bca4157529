import { expect, test } from "vitest";
import { compileDrl } from "./index";
import { errorOf, fact, fire } from "./testing/fire";

const counter = [fact("Counter", { n: 0, note: null })];

test("salience may be computed for each match", () => {
  const drl = "rule r salience (-$n) when Item($n : n) then log.add($n); end";
  expect(
    fire(
      drl,
      [2, 3, 1].map((n) => fact("Item", { n })),
    ).log,
  ).toEqual([1, 2, 3]);
});

test("the last focus goes first, and auto-focus goes above it", () => {
  const drl = [
    "main",
    'a agenda-group "a"',
    'b ruleflow-group "b"',
    'c agenda-group "c" auto-focus',
    'd agenda-group "d"',
  ]
    .map((head) => `rule ${head} when Counter() then end`)
    .join("\n");
  expect(fire(drl, counter, { focus: ["a", "b"] }).fired).toEqual(["c", "b", "a", "main"]);
});

test("halt, enabled and dates keep rules from firing", () => {
  const drl = `
    rule off enabled false when then end
    rule early date-effective "01-Jan-2030" when then end
    rule late date-expires "01-Jan-2020" when then end
    rule due date-effective "01-Jan-2020" date-expires "2030-01-01" @author(Al) when then drools.halt(); end
    rule after when then end`;
  expect(fire(drl, [], { now: Date.UTC(2025, 0) }).fired).toEqual(["due"]);
});

test("a later match sees a fact as it was at its last update, and its action sees it live", () => {
  const drl = `
    rule quiet salience 1 when $c : Counter() then
      $c.setN(5); $c.getTags().add("x"); insert(new Signal());
    end
    rule later when Signal() Counter($n : n == 0, tags.size() == 0) then log.add($n); end`;
  expect(fire(drl, [fact("Counter", { n: 0, tags: [] })]).log).toEqual([5]);
});

test.each([
  ["modify($c) { setNote(1) }", []],
  ["modify($c) { setN(0) }", ["reads n"]],
  ["$c.setNote(1); update($c);", []],
  ['$c.getTags().add("x"); update($c);', ["reads tags"]],
  ["update($c);", ["reads n", "reads tags", "reads nothing"]],
])("%s matches again only where the change is read", (change, again) => {
  const drl = `
    rule "reads n" when Counter(n == 0) then end
    rule "reads tags" when Counter($t : tags) then end
    rule "reads nothing" when Counter() then end
    rule "opts out" when Counter(n == 0) @watch(!n) then end
    rule change no-loop when $c : Counter() then ${change} end`;
  expect(fire(drl, [fact("Counter", { n: 0, tags: [] })]).fired.slice(5)).toEqual(again);
});

test("eval reads every field of its facts", () => {
  const drl = `rule a when $c : Counter() eval($c.getN() == 0) then end
    rule b when $c : Counter() then modify($c) { setNote(1) } end`;
  expect(fire(drl, counter).fired).toEqual(["a", "b", "a"]);
});

test("lock-on-active stops rules that would wake each other, yet lets waiting matches fire", () => {
  const rule = (name) => `rule ${name} agenda-group "g" lock-on-active
    when $c : Counter(n > 0) then modify($c) { setN($c.getN() + 1) } end`;
  const start =
    'rule start when $c : Counter(n == 0) then modify($c) { setN(1) } drools.setFocus("g"); end';
  expect(fire([rule("a"), rule("b"), start].join("\n"), counter).fired).toEqual([
    "start",
    "a",
    "b",
  ]);
});

test("one firing cancels its activation group for all facts", () => {
  const drl = 'rule r activation-group "one" when Item() then end';
  expect(fire(drl, [fact("Item"), fact("Item")]).fired).toEqual(["r"]);
});

test("a loop is stopped, naming only the rules that repeat", () => {
  const drl = `rule once salience 1 when Counter() then end
    rule ping when $c : Counter(n == 0) then modify($c) { setN(1) } end
    rule pong when $c : Counter(n == 1) then modify($c) { setN(0) } end`;
  const error = errorOf(() => fire(drl, counter, { maxFirings: 500 }));
  expect(error.code).toBe("limit");
  expect(error.message).toContain(
    'limit of 500 firings. These kept firing: "ping", "pong". Add no-loop',
  );
});

test("a session keeps logical facts just as long as a reason for them holds", () => {
  const session = compileDrl(`
    declare Alarm room : String end
    rule smoke when Sensor(level > 5, $r : room) then insertLogical(new Alarm($r)); end
    rule siren when exists Alarm() then insertLogical(new Siren()); end`).start();
  const types = () =>
    session.facts().map(({ type, fields }) => `${type} ${fields.room ?? ""}`.trim());
  const [first, second] = [6, 7].map((level) =>
    session.insert(fact("Sensor", { room: "hall", level })),
  );
  expect(session.fire()).toEqual(["smoke", "smoke", "siren"]);
  expect(types()).toEqual(["Sensor hall", "Sensor hall", "Alarm hall", "Siren"]);

  session.remove(first);
  expect(session.fire()).toEqual([]);
  session.update(second, { room: "attic" });
  expect(session.fire()).toEqual(["smoke"]);
  expect(types()).toEqual(["Sensor attic", "Siren", "Alarm attic"]);

  session.update(second, { level: 0 });
  expect(session.fire()).toEqual([]);
  expect(session.facts()).toEqual([{ id: second, ...fact("Sensor", { room: "attic", level: 0 }) }]);
  expect(session.get(first)).toBeUndefined();
  expect(() => session.update(first, {})).toThrow(`No fact has the id ${first}`);
});

test("a session that failed does not fire again, and others of its rules are unharmed", () => {
  const rules = compileDrl("rule r when Item(box.size > 1) then end");
  const session = rules.start();
  session.insert(fact("Item"));
  expect(() => session.fire()).toThrow("null");
  expect(() => session.fire()).toThrow("null");
  expect(rules.fire({ facts: [fact("Item", { box: { size: 2 } })] }).fired).toEqual(["r"]);
});
