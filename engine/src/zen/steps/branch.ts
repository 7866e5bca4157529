import type { ExpressionOptions } from "../../expression/options";
import { scopeOf } from "../scope";
import type { Source } from "../source";
import { sourceAt, StepLeaf, type Occasion } from "./base";
import type { Flow } from "./flow";
import type { StepSettings } from "./settings";

/** One of a switch's conditions. One that fails, or gives anything but true, does not hold. */
export class Branch extends StepLeaf {
  private readonly source: Source;

  constructor(settings: StepSettings, condition: string, options: ExpressionOptions) {
    super(settings);
    this.source = sourceAt({ field: "zen" }, condition, "attempt", options);
    this.reads = this.source.reads;
  }

  protected answer(flow: Flow, { trace }: Occasion): boolean {
    const input = flow.inputOf(this.settings);
    if (input === undefined) return false;
    const scope = scopeOf(input, flow);
    if (!trace) return this.source.evaluate(scope) === true;
    const seen = { reads: [], comparisons: (trace.comparisons ??= []) };
    return this.source.explain(scope, seen) === true;
  }
}
