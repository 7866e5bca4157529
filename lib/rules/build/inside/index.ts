/**
 * `floe build` runs this with a whole engine, bundled as one file, and then saves the result. So
 * these files use the engine freely, and nothing of Node or of the server.
 */
import { emptyProgram, type Engine } from "@engine/engine";
import type { Roam } from "@engine/roam/roam";
import { rulesAbove } from "@engine/tree/link/graph";
import type { RuleBook } from "@engine/tree/model";
import type { EngineOptions } from "@engine/tree/options";
import type { Problem } from "@engine/tree/problem";
import type { Program } from "@engine/tree/program";
import type { RunRequest } from "@engine/tree/request";
import type { Plan } from "../image/plan";
import { compileNodes } from "./compile-nodes";
import { LateStart } from "./late-start";
import { logsAny } from "./unreached";
import { planFor } from "./what-is-saved";

export interface Compiled {
  problems: Problem[];
  /** What the module calls once, for its exports. */
  start(): Omit<Engine, "load">;
  plan: Omit<Plan, "given">;
  /** The problem for each rule that holds the leaf which a refusal names. */
  problemsAt(place: unknown, problem: Problem): Problem[];
  hasJavaScript: boolean;
}

export function compileBook(book: RuleBook, options: EngineOptions, version?: number): Compiled {
  const late = new LateStart(options);
  const program = emptyProgram(late.optionsToBuildWith(), late.sandbox)
    .replace(book)
    .asVersion(version);
  const problems = program.problems();
  const graph = program["graph"];
  const nodes = [...graph.nodes.values()];
  delete program["options"].leaves;
  if (!logsAny(graph)) delete program["options"].logger;
  late.takeOver(nodes);
  compileNodes(graph, options.onError !== undefined);
  return {
    problems,
    start: starterOf(program, late.starter()),
    plan: planFor(graph, options, late.hasOwnLeaves()),
    problemsAt(place, problem) {
      const node = nodes.find(({ leaf }) => leaf?.prepared === place)?.node.id ?? 0;
      const rules = rulesAbove(graph, node);
      return (rules.length > 0 ? rules : [undefined]).map((rule) => ({ ...problem, rule, node }));
    },
    hasJavaScript: late.hasJavaScript(),
  };
}

function starterOf(program: Program, start: (program: Program) => void): Compiled["start"] {
  return () => {
    start(program);
    return {
      run: (request) => program.run(withPlainFacts(request)),
      runSync: (request) => program.runSync(withPlainFacts(request)),
      ready: () => program.ready(),
    };
  };
}

/** The application's roams are of another copy of the class, so they are known by their methods. */
function withPlainFacts(request: RunRequest): RunRequest {
  const roam = request.facts as Roam | undefined;
  return typeof roam?.valueDeep === "function" ? { ...request, facts: roam.toJSON() } : request;
}
