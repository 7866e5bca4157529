import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compileDrl } from "./index";
import { expectOutcome } from "./testing/outcome";

// Each expected value comes from a run on Drools 7.
const cases = readFileSync(new URL("./testing/drl.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test.each(cases)("$name", ({ drl, facts, globals, expected }) => {
  const before = structuredClone({ facts, globals });
  const rules = compileDrl(drl);
  expectOutcome(rules.fire({ facts, globals }), expected);
  expectOutcome(rules.fire({ facts: facts.toReversed(), globals }), expected);
  expect({ facts, globals }).toEqual(before);
});
