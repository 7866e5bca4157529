import { ExpressionError } from "../../expression/error";
import type { LeafRun, PreparedLeaf } from "../../leaves/leaf";
import { SetupError, type LeafProblem } from "../../leaves/setup-error";
import { deepCopy } from "../../roam/copy";
import { changedFacts } from "../../roam/flatten";
import { splitPath } from "../../roam/path";
import { whenDone, type Soon } from "../../soon";
import type { CodeWriter } from "../../tree/compile/function-writer";
import type { TraceStep } from "../../tree/trace";
import { Source } from "../source";
import { Flow } from "./flow";
import type { StepSettings } from "./settings";

/** Throws a `SetupError` whose problem lies at `place`. */
export function sourceAt(
  place: Pick<LeafProblem, "field" | "row">,
  ...written: ConstructorParameters<typeof Source>
): Source {
  try {
    return new Source(...written);
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    const { message, line, column } = error;
    throw new SetupError([{ code: "syntax", message, line, column, ...place }]);
  }
}

/** What a step needs of the run that it is in. */
export interface Occasion {
  run: LeafRun;
  trace: TraceStep | undefined;
  mayWait: boolean;
}

export function callOf(leaf: StepLeaf, code: CodeWriter, trace: string | undefined): string {
  code.reads.mayHaveWritten([]);
  return `${code.constant(leaf)}.run(${code.run},${trace},false)`;
}

/** What every kind of step does around its own work. */
export abstract class StepLeaf implements PreparedLeaf {
  reads: readonly string[] = [];
  writes: readonly string[] = [];
  inline: PreparedLeaf["inline"];
  weight = 1;

  constructor(
    protected readonly settings: StepSettings,
    readonly mayWait = false,
  ) {
    // Even a mere call tells the engine that the run's state is kept by no one.
    this.inline = mayWait ? undefined : (code, trace) => callOf(this, code, trace);
  }

  protected abstract answer(flow: Flow, occasion: Occasion): Soon<boolean>;

  run(run: LeafRun, trace: TraceStep | undefined, mayWait: boolean): Soon<boolean> {
    // A step's values are shared and never changed, so other nodes must copy what they write into.
    run.disown();
    const occasion = { run, trace, mayWait };
    return trace ? this.explained(occasion, trace) : this.answer(Flow.of(run), occasion);
  }

  private explained(occasion: Occasion, trace: TraceStep): Soon<boolean> {
    const { run } = occasion;
    const [facts, before] = [run.data, { ...run.data }];
    if (!this.settings.from) for (const path of this.reads) run.read(splitPath(path), trace);
    return whenDone(this.answer(Flow.of(run), occasion), (answer) => {
      const writes = changedFacts(before, facts);
      if (writes.length > 0) trace.writes = deepCopy(writes);
      return answer;
    });
  }
}
