import type { RuleRun } from "./request";

const BRAND = Symbol.for("floe.RuleError");

/**
 * An error escaped a rule. The other rules of the request still ran.
 *
 * @example
 * try {
 *   await engine.run({ scene: "checkout", facts });
 * } catch (error) {
 *   if (error instanceof RuleError) console.log(error.code, error.rule, error.node, error.runs);
 * }
 */
export class RuleError extends Error {
  override name = "RuleError";
  /** The kind of failure, such as `unknown_leaf` or `cycle`. */
  readonly code: string;
  /** The first rule that failed; null for a run by `nid`. */
  readonly rule: number | null;
  /** The node where the failure began. */
  readonly node: number | undefined;
  /** Every rule's run; the failed ones have the state SHUT_DOWN and an `error`. */
  readonly runs: RuleRun[];

  constructor(failed: RuleRun, runs: RuleRun[], cause: unknown) {
    const reason = failed.error?.message ?? "It failed.";
    super(failed.id === null ? reason : `Rule ${failed.id}: ${reason}`, { cause });
    this.code = failed.error?.code ?? "leaf_failed";
    this.rule = failed.id;
    this.node = failed.error?.node;
    this.runs = runs;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** One process may hold several copies of this class, as when it both imports and requires. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === "object" && value !== null && BRAND in value;
  }
}
