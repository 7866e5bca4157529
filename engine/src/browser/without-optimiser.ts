// Until the optimiser has been fetched, the general path does all, and tables try each row.
import type { Path } from "../roam/path";
import { has, NO_ROW } from "../table/match/slots";
import type { Region } from "../table/match/split";
import type { RuleRun, RunRequest } from "../tree/request";
import { need, ofOptimiser } from "./stand-in";

export function hasOptimiser(): boolean {
  return ofOptimiser("hasOptimiser") !== undefined;
}

type Evaluate = (facts: unknown) => unknown;

export function standalone(unit: unknown, general: Evaluate, answer: unknown): Evaluate {
  let optimised: Evaluate | undefined;
  return (facts) => {
    const real = optimised
      ? undefined
      : (ofOptimiser("standalone") as typeof standalone | undefined);
    return ((optimised ??= real?.(unit, general, answer)) ?? general)(facts);
  };
}

export function inlineTest(): undefined {}

/** The first runs go without their span, and not without their answer. */
export function inSpan<T>(_tracer: unknown, run: (request: RunRequest) => T, given: RunRequest): T {
  return run(given);
}

export function interpret(): never {
  throw new TypeError("This needs generated code.");
}

/** Code that is not optimised reads no fact itself. */
export class FactReads {
  readonly all = [];
  readonly written: Path[] = [];

  of(): never {
    need("optimiser");
  }

  mayHaveWritten(): void {}

  resolve(body: string): string {
    return body;
  }
}

/** An object that outlives the wait, and then turns into the real thing. */
class Interim {
  protected readonly given: unknown[];

  constructor(...given: unknown[]) {
    this.given = given;
  }

  protected becomes(name: string): boolean {
    const Real = ofOptimiser(name) as (new (...given: unknown[]) => object) | undefined;
    if (Real) Object.assign(Object.setPrototypeOf(this, Real.prototype), new Real(...this.given));
    return Real !== undefined;
  }
}

export class Lane extends Interim {
  runSync(request: RunRequest): RuleRun[] | undefined {
    return this.becomes("Lane") ? this.runSync(request) : undefined;
  }
}

export class RowIndex extends Interim {
  first(point: readonly number[]): number {
    return this.becomes("RowIndex") ? this.first(point) : (this.all(point)[0] ?? NO_ROW);
  }

  all(point: readonly number[]): number[] {
    if (this.becomes("RowIndex")) return this.all(point);
    const holds = (region: Region): boolean => region.every((set, at) => has(set, point[at]!));
    return (this.given[0] as Region[]).flatMap((region, row) => (holds(region) ? row : []));
  }
}
