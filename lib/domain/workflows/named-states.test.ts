import { expect, it } from "vitest";
import { statesNamedBy } from "./named-states";

it.each([
  [
    {
      assignments: [
        { key: "next_state", value: "a" },
        { key: "note", value: "b" },
      ],
    },
    ["a"],
  ],
  [{ assignments: [{ key: "next_state", expression: "kind == 'big' ? 'a' : \"b\"" }] }, ["a", "b"]],
  [
    {
      assignments: [
        {
          key: "next_state",
          formula: 'IF(COUNTIF(tags, "x") > 0, "a", IF(kind = "y", "b", "level_" & level))',
        },
      ],
    },
    ["a", "b"],
  ],
  [
    {
      inputs: [{}],
      outputs: [{ key: "note" }, { key: "next_state", default: '"c"' }],
      rows: [
        ['"x"', '"y"', '"a"'],
        ["", "", "b"],
      ],
    },
    ["a", "b", "c"],
  ],
  [
    {
      source:
        'if (next_state == "x") f("y"); output = { next_state: vote === "yes" ? "a" : "b", note: "z" }',
    },
    ["a", "b"],
  ],
])("finds the states in %j", (fields, names) =>
  expect(statesNamedBy([{ type: "leaf", fields }] as never)).toEqual(names),
);
