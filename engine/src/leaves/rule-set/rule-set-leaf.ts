import { compileProgram } from "../../drools/compile/program";
import { DrlError, toProblem } from "../../drools/error";
import { Session } from "../../drools/session";
import { Fault } from "../../tree/fault";
import type { Problem } from "../../tree/problem";
import type { TraceStep } from "../../tree/trace";
import type { LeafClass, LeafRun } from "../leaf";
import { LEAF } from "../names";
import { SetupError } from "../setup-error";
import { Feeds } from "./feeds";
import { ALL_FACTS, ruleSetFields, sourceOf, type RuleSetFields } from "./fields";

/** How many fired rules and printed lines a run keeps. */
const MAX_LISTED = 1000;
const MAX_LINE = 2000;

/** Drools rules as a leaf. It answers true if any rule fired. */
export const ruleSetLeaf: LeafClass<RuleSetFields> = {
  name: LEAF.ruleSet,
  label: "Rule set",
  description: "When/then rules in Drools' language, which match facts and can trigger each other.",
  kinds: ["result"],
  fields: ruleSetFields,
  prepare(fields, { expressions }) {
    const program = compileProgram(sourceOf(fields), fields, expressions);
    if (program.errors.length > 0)
      throw new SetupError(program.errors.map((x) => problemOf(x, "error", fields)));
    const feeds = new Feeds(fields, program);
    const { focus, maxFirings } = fields;
    const paths = [...(fields.facts ?? []), ...(fields.globals ?? [])].map(({ path }) => path);

    const fire = (run: LeafRun, step: TraceStep | undefined): boolean => {
      const output: string[] = [];
      const print = (line: string): void => {
        if (output.length === MAX_LISTED) return;
        output.push(line.slice(0, MAX_LINE));
        run.log(line.slice(0, MAX_LINE));
      };
      if (step) step.detail = { output };
      const session = new Session(program, feeds.readGlobals(run, step));
      const fed = feeds.insertFacts(run, session, step);
      const fired = session.fire({ focus, maxFirings, now: run.ts, print });
      if (step) {
        step.detail = { output, fired: fired.slice(0, MAX_LISTED), firings: fired.length };
        const guesses = session.warnings().map(({ message }) => message);
        if (guesses.length > 0) step.detail.guesses = guesses;
      }
      if (fired.length > 0) feeds.writeBack(run, session, fed, step);
      return fired.length > 0;
    };

    return {
      reads: paths.filter((path) => path !== ALL_FACTS),
      warnings: program.warnings.map((warning) => problemOf(warning, "warning", fields)),
      run(run, step) {
        try {
          return fire(run, step);
        } catch (error) {
          throw error instanceof DrlError ? new Fault(`drl_${error.code}`, error.message) : error;
        }
      },
    };
  },
};

/** Among `files`, the row is the file's number. */
function problemOf(
  error: DrlError,
  severity: Problem["severity"],
  { files }: RuleSetFields,
): Problem {
  const problem = toProblem(error, severity);
  if (!files) return problem;
  const index = files.findIndex(({ name }) => name === error.file);
  return { ...problem, field: "files", row: Math.max(index, 0) + 1 };
}
