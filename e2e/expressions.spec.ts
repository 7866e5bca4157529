import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { expect, test } from "@playwright/test";
import { build } from "tsdown";

const MORE = [
  "1.1 + 1.3 + 10 / 3",
  "round(1.005, 2, 'half_up')",
  "date.add('2024-03-30T12:00', 1, 'days', 'Europe/Berlin')",
  "date.format('1985-07-01', 'EEEE d MMMM HH:mm XXX', 'Australia/Lord_Howe')",
  "date.diff('2024-03-09', '2024-03-10T00:30+02:00', 'hours')",
  "string.upper('istanbul')",
  "fn f() { f() } f()",
];

/** Runs on both sides, so it names nothing but its arguments and the bundle. */
function answersTo(cases) {
  return cases.map(({ source, env, numbers }) => {
    try {
      const value = globalThis.floe.compileExpression(source, { numbers }).evaluate(env);
      // Engines may differ in the last digit of logarithms and angles.
      const isNear = /math\.(log|a?sin|a?cos|a?tan)/.test(source);
      const written = (_, member) => (typeof member === "bigint" ? String(member) : member);
      return isNear ? value.toPrecision(12) : JSON.stringify(value, written);
    } catch (error) {
      return `${error.kind} error: ${error.message}`;
    }
  });
}

test.use({ timezoneId: "Pacific/Auckland", locale: "tr-TR" });

test("an expression gives the same answer in a browser as in Node", async ({ page }) => {
  const [{ chunks }] = await build({
    config: false,
    entry: "engine/src/expression/index.ts",
    format: "iife",
    globalName: "floe",
    platform: "browser",
    deps: { alwaysBundle: [/./] },
    dts: false,
    write: false,
    clean: false,
    logLevel: "error",
  });
  const bundle = chunks[0].code;
  const lines = readFileSync("engine/src/expression/testing/aviator.jsonl", "utf8").trim();
  const cases = [
    ...lines.split("\n").map((line) => JSON.parse(line)),
    ...MORE.map((source) => ({ source, numbers: "decimal" })),
  ];

  const inNode = runInNewContext(`${bundle}; (${answersTo})(cases)`, { cases, performance });
  await page.addScriptTag({ content: bundle });
  const inBrowser = await page.evaluate(answersTo, cases);

  expect(inBrowser).toEqual([...inNode]);
  expect(inBrowser[0]).toBe("16");
  expect(inBrowser).toContain('"2024-03-31T10:00:00.000Z"');
});
