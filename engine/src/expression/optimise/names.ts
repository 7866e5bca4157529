import type { Known } from "./known";
import type { Merge, Variable } from "./slots";

/** Where a `return`, `break` or `continue` jumps to. */
export interface Target {
  label: string;
  result?: Merge;
}

export type Targets = Partial<Record<"return" | "break" | "continue", Target>>;

/** The script's names in one block, while it is compiled. No scope is left when it runs. */
export class Names {
  readonly own = new Map<string, Known | Variable>();

  constructor(
    readonly parent: Names | undefined,
    readonly targets: Targets,
    /** True for the outermost block of a function. */
    private readonly isFunction = false,
  ) {}

  child(targets: Targets = {}): Names {
    return new Names(this, { ...this.targets, ...targets });
  }

  find(name: string): Known | Variable | undefined {
    return this.own.get(name) ?? this.parent?.find(name);
  }

  /** True if the name lies outside the present function, whose calls may be fused and reordered. */
  isCaptured(name: string): boolean {
    if (this.own.has(name)) return false;
    return this.isFunction || (this.parent?.isCaptured(name) ?? false);
  }
}
