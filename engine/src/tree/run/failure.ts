import { Fault, messageOf } from "../fault";

const TOO_DEEP = "The rule nests or calls too deeply to run. Make it flatter.";

/** An error on its way up the tree, with the node where it began. */
export class Failure {
  readonly code: string;
  readonly message: string;
  readonly fatal: boolean;

  private constructor(
    readonly cause: unknown,
    readonly node: number,
  ) {
    const named = overflowsStack(cause) ? new Fault("too_deep", TOO_DEEP, true) : cause;
    this.code = named instanceof Fault ? named.code : "leaf_failed";
    this.fatal = named instanceof Fault && named.fatal;
    this.message = messageOf(named);
  }

  static of(thrown: unknown, node: number): Failure {
    return thrown instanceof Failure ? thrown : new Failure(thrown, node);
  }
}

/** Firefox has an error class of its own for this. */
function overflowsStack(error: unknown): boolean {
  if (error instanceof RangeError) return error.message.includes("call stack");
  return error instanceof Error && error.name === "InternalError";
}
