import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { compileExpression } from "./expression";
import { compileForLeaf } from "./leaf";

/** Our own programs, each with the answer that Aviator 5.4 gave. */
const cases = readFileSync(new URL("./testing/statements.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

describe("blocks as values, arrays, notes, exceptions and use", () => {
  it.each(cases)("$source", ({ source, expected, fails }) => {
    const optimised = () => compileExpression(source).evaluate();
    const general = () => compileForLeaf(source).evaluateGenerally({});
    for (const run of [optimised, general]) {
      if (fails) expect(run).toThrow();
      else expect(run()).toEqual(expected);
    }
  });

  it("ends only the value in optimised code, whatever the facts", () => {
    const { evaluate } = compileExpression(
      "let fee = if vip { return 0; } else { 5 }; total + fee",
    );
    expect([true, false].map((vip) => evaluate({ vip, total: 10 }))).toEqual([10, 15]);
  });

  it.each([
    ["use java.util.concurrent.TimeUnit; TimeUnit.SECONDS", "TimeUnit is a Java class"],
    ["use java.util.*; Locale.UK", "Locale is a Java class"],
    ["new java.util.HashMap()", "Only exceptions can be made"],
  ])("refuses %s", (source, reason) => {
    expect(() => compileForLeaf(source)).toThrow(reason);
  });
});
