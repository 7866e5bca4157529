import { MEGABYTE } from "@/lib/platform/http/read-body";
import { Refusal } from "@/lib/platform/refusal";
import { NotLight } from "@/lib/platform/workers/not-light";
import { workSettings } from "@/lib/platform/workers/settings";
import { Budget } from "@engine/budget";
import { jsonSize } from "@engine/json-size";
import { Fault } from "@engine/tree/fault";

export const MAX_ANSWER_MB = 64;

/** What a request may use of the thread that answers all the others. */
const LIGHT = { steps: 200_000, busyMs: 25, answerSize: MEGABYTE };

/** All that one request may spend on running rules: time, and the size of its answer. */
export class RunBudget extends Budget {
  private answerSize = 0;
  private isHeavy = false;

  /** With `light`, work that needs more than a moment throws `NotLight`. */
  constructor(
    private readonly light = false,
    timeoutMs = workSettings().runMs,
  ) {
    super(timeoutMs);
  }

  /** Call it after running, since a run shows this only as its failure. */
  requireLight(): void {
    if (this.isHeavy) throw new NotLight();
  }

  /** Adds to the answer, and tells whether that is still within its limit. */
  fits(part: unknown): boolean {
    const most = this.light ? LIGHT.answerSize : MAX_ANSWER_MB * MEGABYTE;
    this.answerSize += jsonSize(part, most - this.answerSize);
    if (this.answerSize <= most) return true;
    if (this.light) throw new NotLight();
    return false;
  }

  answerWith<T>(part: T): T {
    if (this.fits(part)) return part;
    const message = `The answer would be over the limit of ${MAX_ANSWER_MB} MB. Have the rules set less, or run fewer at a time.`;
    throw new Refusal(422, "answer_too_large", message);
  }

  protected override overrun(elapsedMs: number): Fault | undefined {
    const isMuch = this.steps > LIGHT.steps || elapsedMs - this.waitedMs > LIGHT.busyMs;
    this.isHeavy = this.light && isMuch;
    return this.isHeavy ? new Fault("not_light", "", true) : super.overrun(elapsedMs);
  }
}
