import { ExpressionError, placeIn } from "../../expression/error";
import { Failure } from "../../expression/runtime/failure";
import type { Value } from "../../expression/runtime/value";
import type { Operation } from "../../expression/spelling";
import type { Expression, Span, Statement } from "../../expression/syntax/tree";

/** Makes the compiler's nodes for one text. Its spans lie `shift` further on in the unit's source. */
export class Builder {
  constructor(
    readonly source: string,
    private readonly shift = 0,
  ) {}

  private span({ start, end }: Span): Span {
    return { start: start + this.shift, end: end + this.shift };
  }

  constant(at: Span, value: Value): Expression {
    return { type: "constant", value, ...this.span(at) };
  }

  facts(at: Span): Expression {
    return { type: "facts", ...this.span(at) };
  }

  variable(at: Span, id: string): Expression {
    return { type: "path", keys: [id], ...this.span(at) };
  }

  declare(at: Span, name: string, value: Expression): Statement {
    return { type: "let", name, value, ...this.span(at) };
  }

  lambda(at: Span, params: string[], ...statements: Statement[]): Expression {
    const span = this.span(at);
    const body = { type: "block" as const, body: statements, yields: true, ...span };
    return { type: "lambda", params, variadic: false, body, ...span };
  }

  /** What has only constants is worked out now, so that `date("2026-01-01")` is parsed once. */
  apply(at: Span, operation: Operation, ...args: Expression[]): Expression {
    const values = args.flatMap((arg) => (arg.type === "constant" ? [arg.value] : []));
    if (values.length < args.length || operation.isVolatile || operation.lazyFrom !== undefined)
      return { type: "apply", operation, args, ...this.span(at) };
    return this.constant(
      at,
      this.ahead(at, () => operation.run(...(values as never[]))),
    );
  }

  /** Does some of a run's work now. What would fail every run is a problem of the source. */
  ahead<T>(at: Span, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      throw this.problem(at, error.reason, error.details.hint);
    }
  }

  problem({ start, end }: Span, reason: string, hint?: string): ExpressionError {
    return new ExpressionError("syntax", reason, placeIn(this.source, start, end), { hint });
  }
}
