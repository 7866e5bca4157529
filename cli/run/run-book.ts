import { isLookup } from "@engine/lookups/names";
import type { Rule, RuleBook } from "@engine/tree/model";
import type { Problem } from "@engine/tree/problem";
import { Program } from "@engine/tree/program";
import { RuleError } from "@engine/tree/rule-error";
import { loadLeaves } from "../folder/leaves-module";
import type { LocalRules } from "../folder/read-rules";
import type { RunOptions } from "./run-options";
import { refuse, type Facts, type Tell } from "./run-tree";

/** Runs one rule of an export or a folder. Only a folder can tell where a node is written. */
export async function runBook(
  { book, placeOf }: Pick<LocalRules, "book"> & Partial<LocalRules>,
  options: RunOptions,
  facts: Facts,
  tell: Tell,
): Promise<Facts> {
  const rule = chooseRule(book, options.rule);
  if (placeOf && options.rule === undefined && book.rules.filter((it) => !isLookup(it)).length > 1)
    tell(`This runs "${rule.name}", the first rule. Choose another with --rule.`);
  const own = await loadLeaves(options.leaves);
  const program = Program.of(book, { ...own, logger: (entry) => tell(JSON.stringify(entry)) });
  const placed = ({ node, message }: Pick<Problem, "node" | "message">): string =>
    placeOf ? `${placeOf({ rule: rule.id, node })}: ${message}` : message;
  // A leaf that only the application has stops the run if it is reached, and not before.
  const problems = program
    .problems()
    .filter(
      (problem) =>
        problem.rule === rule.id && problem.severity === "error" && problem.code !== "unknown_leaf",
    );
  refuse(problems.map(placed));
  const [run] = await program.run({ id: rule.id, facts }).catch((error: unknown) => {
    if (!(error instanceof RuleError)) throw error;
    const remedy = error.code === "unknown_leaf" ? " Name its module with --leaves." : "";
    throw new Error(placed(error) + remedy, { cause: error });
  });
  if (!run) throw new Error(`Rule ${rule.id} is switched off. Choose another with --rule.`);
  run.logs?.forEach((line) => tell(line));
  if (run.state === null) tell(`Rule ${rule.id} did not run: it is outside its time window.`);
  return run.facts;
}

function chooseRule({ rules }: RuleBook, wanted: string | undefined): Rule {
  const rule =
    wanted === undefined
      ? rules.find((each) => !isLookup(each))
      : (rules.find(({ id }) => String(id) === wanted) ??
        rules.find(({ name }) => name === wanted));
  if (rule) return rule;
  if (rules.length === 0) throw new Error('It holds no rule. An export has "bases" and "confs".');
  const names = rules.slice(0, 20).map(({ id, name }) => `${id} (${name})`);
  throw new Error(`It has no rule "${wanted}". Its rules are: ${names.join(", ")}.`);
}
