import { ExpressionError } from "../../expression/error";
import { Failure } from "../../expression/runtime/failure";
import type { LeafRun, PreparedLeaf } from "../../leaves/leaf";
import { SetupError, type LeafProblem } from "../../leaves/setup-error";
import { deepCopy } from "../../roam/copy";
import { changedFacts } from "../../roam/flatten";
import { splitPath } from "../../roam/path";
import { whenDone, type Soon } from "../../soon";
import type { CodeWriter } from "../../tree/compile/function-writer";
import { Fault } from "../../tree/fault";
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

/** What every kind of step does around its own work. */
export abstract class StepLeaf implements PreparedLeaf {
  reads: readonly string[] = [];
  writes: readonly string[] = [];
  readonly inline: PreparedLeaf["inline"];

  constructor(
    protected readonly settings: StepSettings,
    readonly mayWait = false,
  ) {
    this.inline = mayWait ? undefined : this.written;
  }

  protected abstract answer(flow: Flow, occasion: Occasion): Soon<boolean>;

  run(run: LeafRun, trace: TraceStep | undefined, mayWait: boolean): Soon<boolean> {
    // A step's values are shared and never changed, so other nodes must copy what they write into.
    run.disown();
    try {
      const occasion = { run, trace, mayWait };
      return trace ? this.explained(occasion, trace) : this.answer(Flow.of(run), occasion);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      throw new Fault("step_failed", `${error.reason}. ${error.details.hint ?? ""}`.trim());
    }
  }

  /** Only a call, but it tells the engine that the run's state is kept by no one. */
  private written(code: CodeWriter, trace: string | undefined): string {
    code.reads.mayHaveWritten([]);
    return `${code.constant(this)}.run(${code.run},${trace},false)`;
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
