import { missed, notFetched } from "../parts";
import { messageOf } from "../tree/fault";

type Content = [name: string, value: unknown][];

const parts = new Map<string, Part>();

/** Modules that are fetched together. `build/browser-parts.ts` lists them. */
export class Part {
  private content: Content | undefined;
  private fetching: Promise<boolean> | undefined;

  constructor(
    private readonly name: string,
    private readonly importContent: () => Promise<{ default: Content }>,
  ) {
    parts.set(name, this);
  }

  /**
   * Stands for an exported function, class or object. Until the part is here, `meanwhile` is used
   * in its place, and without one the part is needed.
   */
  standIn(at: number, meanwhile?: unknown): unknown {
    const real = (): FunctionConstructor => {
      const found = this.content?.[at]?.[1] ?? meanwhile;
      return (found ?? need(this.name)) as FunctionConstructor;
    };
    return new Proxy(function () {}, {
      apply: (_, self, given) => Reflect.apply(real(), self, given),
      construct: (_, given) => Reflect.construct(real(), given),
      get: (_, key) => Reflect.get(real(), key),
    });
  }

  get isHere(): boolean {
    return this.content !== undefined;
  }

  /** Undefined until the part is here. */
  exported(name: string): unknown {
    return this.content?.find(([each]) => each === name)?.[1];
  }

  /** Says whether it worked. With `isNeeded`, a later call tries again if it did not. */
  fetch(isNeeded: boolean): Promise<boolean> {
    return (this.fetching ??= this.importContent().then(
      (module) => !!(this.content = module.default),
      (error: unknown) => {
        if (isNeeded) [missed.trouble, this.fetching] = [messageOf(error), undefined];
        return false;
      },
    ));
  }
}

/** Makes the engine that is loading rules wait for a part, and for the optimiser, which it uses. */
export function request(name: string): void {
  for (const part of [parts.get(name)!, parts.get("optimiser")!])
    if (!part.isHere) missed.fetches.push(part.fetch(true));
}

/** Ends the set-up of a leaf, which the engine does again when the part is here. */
export function need(name: string): never {
  request(name);
  throw notFetched();
}

/** Starts to fetch the optimiser, which no rule waits for, and gives one of its exports if it is here. */
export function ofOptimiser(name: string): unknown {
  const part = parts.get("optimiser")!;
  void part.fetch(false);
  return part.exported(name);
}
