import type { CodeCompletion } from "@/components/workbench/code-editor/code-editor";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { factSource } from "@/lib/domain/rules/leaves/script/forms";
import { splitPath } from "@engine/roam/path";

const HELPERS: CodeCompletion[] = [
  { label: "output", detail: "what the script gives" },
  { label: "output.result", detail: "a condition's answer: true or false" },
  {
    label: "Logger.log",
    detail: "(…values)",
    info: "Adds a line to the run's log, which Try shows.",
  },
  {
    label: "Rules.evalRule",
    detail: "(id)",
    info: "Runs another rule on the same facts, and gives its result as JSON text.",
  },
  ...["JSON.parse", "JSON.stringify", "Date.now", "Object.keys", "Object.entries"]
    .concat(["abs", "ceil", "floor", "max", "min", "round"].map((name) => `Math.${name}`))
    .map((label) => ({ label })),
];

/** The app's facts as a script reads them, and the helpers that it may call. */
export function javascriptCompletions(facts: readonly Fact[]): CodeCompletion[] {
  const ofFacts = facts.map(({ path, label }) => ({
    label: `$${path}`,
    detail: label,
    apply: factSource(splitPath(path)),
  }));
  return [...ofFacts, ...HELPERS];
}
