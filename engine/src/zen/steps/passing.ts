import type { LeafProblem } from "../../leaves/setup-error";
import { Fault } from "../../tree/fault";
import { Schema } from "../schema/schema";
import { toJson } from "../values/records";
import { StepLeaf } from "./base";
import type { Flow } from "./flow";
import type { StepSettings } from "./settings";

/** A step that only hands its input on: a model's request or response, or where branches meet. */
export class Passing extends StepLeaf {
  readonly warnings: LeafProblem[] | undefined;
  private readonly schema: Schema | undefined;

  constructor(settings: StepSettings) {
    super(settings);
    this.schema = settings.schema?.trim() ? new Schema(settings.schema) : undefined;
    this.warnings = this.schema?.warnings;
  }

  protected answer(flow: Flow): true {
    const { settings } = this;
    const isRequest = settings.role === "request";
    const { given, facts } = flow;
    if (isRequest) flow.restart();
    const input = isRequest && given !== undefined ? given : flow.inputOf(settings);
    if (input === undefined) return true;
    const mistake = this.schema?.mistakeIn(input === facts ? facts : toJson(input));
    if (mistake) {
      const what = isRequest ? "request" : "response";
      throw new Fault("schema", `The ${what} does not fit its schema: ${mistake}.`);
    }
    flow.note(settings, input);
    if (settings.from) flow.replace(input);
    if (settings.role === "stop") flow.hasStopped = true;
    if (isRequest) for (const key in facts) if (facts[key] == null) delete facts[key];
    return true;
  }
}
