import { compileProgram } from "../../drools/compile/program";
import { DrlError, toProblem } from "../../drools/error";
import { Session } from "../../drools/session";
import { Fault } from "../../tree/fault";
import type { TraceStep } from "../../tree/trace";
import type { LeafClass, LeafRun } from "../leaf";
import { LEAF } from "../names";
import { SetupError } from "../setup-error";
import { Feeds } from "./feeds";
import { ALL_FACTS, ruleSetFields, type RuleSetFields } from "./fields";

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
  prepare(fields) {
    const program = compileProgram(fields.drl, fields);
    if (program.errors.length > 0) throw new SetupError(program.errors.map((x) => toProblem(x)));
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
      if (step) step.detail = { output, fired: fired.slice(0, MAX_LISTED), firings: fired.length };
      if (fired.length > 0) feeds.writeBack(run, session, fed, step);
      return fired.length > 0;
    };

    return {
      reads: paths.filter((path) => path !== ALL_FACTS),
      warnings: program.warnings.map((warning) => toProblem(warning, "warning")),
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
