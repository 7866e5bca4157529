import { ExpressionError } from "./error";
import { compileForLeaf, type LeafExpression } from "./leaf";
import type { ExpressionOptions } from "./options";

export interface Check {
  expression: string;
  /** What to tell someone whose object does not pass. */
  message: string;
}

export interface FailedCheck extends Check {
  /** Set when the expression could not be worked out, which is no pass. */
  error?: ExpressionError;
}

export interface CompiledChecks {
  /** The checks that the object fails, in their order. None means that it is valid. */
  readonly validate: (facts: object) => FailedCheck[];
}

function compileCheck(
  { expression }: Check,
  at: number,
  options?: ExpressionOptions,
): LeafExpression {
  try {
    return compileForLeaf(expression, options);
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    throw new ExpressionError(error.kind, `Check ${at + 1}: ${error.reason}`, error, {
      hint: error.hint,
    });
  }
}

/**
 * Compiles a list of checks that validates an object. A broken path reads as nil.
 *
 * @example
 * const signUp = compileChecks([
 *   { expression: "name != nil", message: "Give a name" },
 *   { expression: "age >= 18", message: "You must be 18 or over" },
 * ]);
 * signUp.validate({ name: "Li", age: 17 }).map(({ message }) => message);
 */
export function compileChecks(
  checks: readonly Check[],
  options?: ExpressionOptions,
): CompiledChecks {
  const compiled = checks.map((check, at) => ({
    check: { ...check },
    leaf: compileCheck(check, at, options),
  }));
  const validate = (facts: object): FailedCheck[] =>
    compiled.flatMap(({ check, leaf }) => {
      try {
        return leaf.test(facts) ? [] : [{ ...check }];
      } catch (error) {
        if (!(error instanceof ExpressionError)) throw error;
        return [{ ...check, error }];
      }
    });
  return { validate };
}
