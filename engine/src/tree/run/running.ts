import type { ExpressionOptions } from "../../expression/options";
import type { LeafRun } from "../../leaves/leaf";

/** The run whose code is executing now. It is set only between two waits, so runs never mix. */
export const running: { run: LeafRun | undefined } = { run: undefined };

/** Expressions are compiled once, yet `now()` gives each run's own clock and `println` its log. */
export const OF_THE_RUN: Pick<ExpressionOptions, "now" | "print" | "shared"> = {
  now: () => running.run?.ts ?? Date.now(),
  shared: (key) => running.run?.shared(key),
  print: (text) => running.run?.log(text.replace(/\n$/, "")),
};
