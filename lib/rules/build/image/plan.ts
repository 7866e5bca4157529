/** What the saved program says about saving it. */
export interface Plan {
  /** Source for values that the module gets from elsewhere. */
  given: ReadonlyMap<unknown, string>;
  /** What to save for an object, which may be itself. It is asked once for each. */
  standIn(value: object): unknown;
  /** True for a plain object that is no data: as of an instance, only named members are saved. */
  isReadByName(value: object): boolean;
  /** Top-level functions and methods that are saved as another function, or not at all. */
  replaced: ReadonlyMap<unknown, unknown>;
  /** Top-level functions that the module must not need, each with the reason. */
  refused: ReadonlyMap<unknown, string>;
  /** Classes whose methods are called by code that the module does not hold. */
  open: ReadonlySet<unknown>;
  /** True for what a refusal is blamed on. */
  isPlace(value: unknown): boolean;
}

export interface Refusal {
  reason: string;
  /** Undefined if no place leads to it. */
  place: unknown;
}
