import type { DialectUse } from "@engine/dialects/dialect";
import { ExpressionError } from "@engine/expression/error";
import { analyzeFeel, declaredFacts } from "@engine/feel/analyze";
import { parseTable } from "@engine/table/parse-table";
import { clipped } from "@engine/words";
import type { Step } from "./steps";

export interface Review {
  /** Why it cannot run, as a sentence with its place. */
  problem?: string;
  warnings: string[];
  /** The names of the facts that it reads, without their members. */
  reads: string[];
}

function problemIn(text: string, work: () => void): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    const line = text.split(/\r\n?|\n/)[error.line - 1] ?? "";
    const excerpt = clipped(line.slice(Math.max(0, error.column - 40)).trim(), 80);
    const place = excerpt.includes("not imported(") ? "" : `In “${excerpt}”: `;
    return `${place}${error.reason}. ${error.hint ?? ""}`.trim();
  }
}

/** Checks a step as the engine will. */
export function review({ does, declarations, meanings }: Step): Review {
  const warnings: string[] = [];
  const paths: string[] = [];
  const analyze = (source: string, use: DialectUse): string | undefined =>
    problemIn(source, () => {
      const { declared } = analyzeFeel(source, {}, { ...use, declarations });
      warnings.push(...declared.warnings);
      paths.push(...declared.reads);
    });
  let problem = problemIn(declarations, () => declaredFacts(declarations, {}));
  if (Array.isArray(does)) {
    for (const { feel } of does) problem ??= analyze(feel, { role: "value" });
  } else if (!problem) {
    const { problems, reads } = parseTable({ ...does, declarations });
    problem = problems[0]?.message.replace(/ holds “not imported\(.*?”\./, ":");
    paths.push(...reads);
    const cells = does.rows.flatMap((row) =>
      row.slice(0, does.inputs.length + does.outputs.length),
    );
    const calls = [...does.inputs.map(({ expression }) => expression), ...cells];
    for (const cell of new Set(calls)) if (cell.includes("(")) analyze(cell, { role: "test" });
  }
  // An input's own name may have a dot in it.
  const whole = meanings.flatMap((it) =>
    "keys" in it && it.keys[0]?.includes(".") ? it.keys[0] : [],
  );
  const reads = paths.map(
    (path) => whole.find((name) => path.startsWith(name)) ?? path.split(".")[0]!,
  );
  return { problem, warnings: [...new Set(warnings)], reads: [...new Set(reads)] };
}
