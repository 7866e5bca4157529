import { runInWorkerd } from "@/lib/testing/workerd";
import { expect, test } from "vitest";
import * as suites from "./testing/recorded-suites";
import { expectSameAnswers, MODULES } from "./testing/suite";

/** Versions of V8 differ in the last digit of a power, and in the comparisons that a sort makes. */
function acrossV8s(key, value) {
  if (key === "comparisons") return value.filter(({ source }) => !/^[ab]\b.*\b[ab]\b/.test(source));
  return typeof value === "number" && value % 1 ? Number(value.toPrecision(13)) : value;
}

test.each(Object.entries(suites))(
  "a built module answers in workerd as the engine does: %s",
  async (_, suite) => {
    const outcomes = await expectSameAnswers(
      suite(),
      (folder) => runInWorkerd(folder, MODULES),
      acrossV8s,
    );
    // Failures must agree too, but they would agree if the suite itself were broken.
    const answered = outcomes.filter(([first]) => Array.isArray(first) && first.length > 0);
    expect(answered.length).toBeGreaterThan(outcomes.length / 2);
  },
);
