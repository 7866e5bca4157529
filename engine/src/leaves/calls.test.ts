import { expect, it } from "vitest";
import { callsAnyRule, redirectCalls, rulesCalledBy } from "./calls";

it.each([
  ["Rules.evalRule(2)", [2], "Rules.evalRule(9)"],
  [
    "Rules.evalRule( '2' ) + Rules.evalRule(`22`)",
    [2, 22],
    "Rules.evalRule( '9' ) + Rules.evalRule(`22`)",
  ],
  ['Rules.evalRule("1-2")', [2], 'Rules.evalRule("9")'],
  ["Rules.evalRule(4-2)", [], "Rules.evalRule(4-2)"],
  ["// Rules.evalRule(2)", [], "// Rules.evalRule(2)"],
  ["output = 'Rules.evalRule(2)'", [], "output = 'Rules.evalRule(2)'"],
  ["Rules\n  .evalRule(2)", [2], "Rules\n  .evalRule(9)"],
  ["Rules['evalRule']((2),)", [2], "Rules['evalRule'](9,)"],
])("follows the calls in %s", (source, called, redirected) => {
  const fields = { language: "javascript", source };
  const node = { id: 1, type: "leaf", kind: "result", leaf: "floe.Script", fields } as const;
  expect(rulesCalledBy(node)).toEqual(called);
  expect(redirectCalls(node, new Map([[2, 9]]))).toMatchObject({ fields: { source: redirected } });
});

it.each([
  ["Rules.evalRule($which)", true],
  ["const { evalRule } = Rules; evalRule(2)", true],
  ["[1, 2].map(Rules.evalRule)", true],
  ["Rules.evalRule(2) // evalRule", false],
])("knows whether %s may reach any rule", (source, mayReach) => {
  const fields = { language: "javascript", source };
  expect(callsAnyRule({ id: 1, type: "leaf", kind: "result", leaf: "floe.Script", fields })).toBe(
    mayReach,
  );
});
