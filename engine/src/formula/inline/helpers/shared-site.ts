import { meter, runAside } from "../../../expression/optimise/helpers/general";
import type { CompileOptions } from "../../../expression/runtime/run";
import type { Value } from "../../../expression/runtime/value";

/** One read of an app's constant or list. It is asked again only when a new version has another. */
export class SharedSite {
  private held: unknown;
  private value: Value | undefined;
  private steps = 0;

  constructor(
    readonly options: CompileOptions,
    readonly read: (...args: Value[]) => Value,
    readonly args: [key: string, path: Value],
  ) {}

  /** Undefined if it fails. `meter` has the steps. */
  get(): Value | undefined {
    const held = this.options.shared?.(this.args[0]);
    if (held !== this.held || this.value === undefined) {
      this.value = runAside(this.options, () => this.read(...this.args));
      [this.held, this.steps] = [held, meter.steps];
    }
    meter.steps = this.steps;
    return this.value;
  }
}
