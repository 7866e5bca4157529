import { ExpressionError, placeIn } from "../error";
import type { Span } from "../syntax/tree";
import { Opaque } from "./opaque";
import { describe, type Value } from "./value";

/** The classes that `catch` can name, each with the class above it. */
const PARENTS = {
  Throwable: undefined,
  Error: "Throwable",
  AssertionError: "Error",
  Exception: "Throwable",
  IOException: "Exception",
  StandardError: "Exception",
  RuntimeException: "Exception",
  ExpressionRuntimeException: "RuntimeException",
  FunctionNotFoundException: "ExpressionRuntimeException",
  ArithmeticException: "RuntimeException",
  IllegalArgumentException: "RuntimeException",
  IllegalStateException: "RuntimeException",
  NegativeArraySizeException: "RuntimeException",
  NumberFormatException: "IllegalArgumentException",
  NullPointerException: "RuntimeException",
  IndexOutOfBoundsException: "RuntimeException",
  ClassCastException: "RuntimeException",
  UnsupportedOperationException: "RuntimeException",
  ConcurrentModificationException: "RuntimeException",
} as const;

export type FailureClass = keyof typeof PARENTS;

export function isFailureClass(name: string): name is FailureClass {
  return Object.hasOwn(PARENTS, name);
}

export interface Site extends Span {
  source: string;
  /** Set for a module or an `eval` text, whose errors are placed at the call that reached them. */
  origin?: string;
}

interface Details {
  as?: FailureClass;
  hint?: string;
  /** What a script reads as `e.message`, where AviatorScript words it differently. */
  message?: string | null;
  cause?: unknown;
  isLimit?: boolean;
}

/** An error while a script runs. It is no `Error`, so a script that throws often records no stacks. */
export class Failure extends Opaque {
  readonly typeName: string;
  readonly message: string | null;
  private site: Site | undefined;
  private inner: Site | undefined;

  constructor(
    readonly reason: string,
    readonly details: Details = {},
  ) {
    super();
    const name = (details.as ??= "ExpressionRuntimeException");
    const isOwn = ["Standard", "Expression", "Function"].some((start) => name.startsWith(start));
    const java = name === "IOException" ? "java.io" : "java.lang";
    this.typeName = `${isOwn ? "com.googlecode.aviator.exception" : java}.${name}`;
    this.message = details.message === undefined ? reason : details.message;
  }

  isOneOf(classes: readonly string[]): boolean {
    for (let name = this.details.as; name; name = PARENTS[name]) {
      if (classes.some((wanted) => wanted.split(".").at(-1) === name)) return true;
    }
    return false;
  }

  /** Keeps the innermost place. */
  locate(site: Site | undefined): void {
    if (site?.origin) this.inner ??= site;
    else this.site ??= site;
  }

  toError(): ExpressionError {
    const { source = "", start = 0, end = 0 } = this.site ?? {};
    const { inner, details } = this;
    const within =
      inner && `, at line ${placeIn(inner.source, inner.start).line} of ${inner.origin}`;
    const kind = details.isLimit ? "limit" : "runtime";
    return new ExpressionError(
      kind,
      this.reason + (within ?? ""),
      placeIn(source, start, end),
      details,
    );
  }
}

export function fail(reason: string, details?: Details): never {
  throw new Failure(reason, details);
}

export function failLimit(
  reason: string,
  hint = "Do less work, or ask a developer to raise the limit.",
): never {
  fail(reason, { isLimit: true, hint });
}

export const NIL_HINT =
  "A fact may be missing: check its name, or test that it is not missing first.";

export function failType(wanted: string, found: Value): never {
  const as = found === null ? "NullPointerException" : "ClassCastException";
  fail(`Expected ${wanted} but found ${describe(found)}`, {
    as,
    hint: found === null ? NIL_HINT : undefined,
  });
}

/** Without a regular expression, for the reason in stack.ts. */
export function isStackOverflow(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return error.message.includes("call stack") || error.message.includes("too much recursion");
}

/** Whatever was thrown, as a failure that knows its place. */
export function located(error: unknown, site?: Site): Failure {
  let failure: Failure;
  if (error instanceof Failure) failure = error;
  else if (isStackOverflow(error))
    failure = new Failure("Calls are nested too deep", { isLimit: true });
  else
    failure = new Failure(error instanceof Error ? error.message : String(error), { cause: error });
  failure.locate(site);
  return failure;
}
