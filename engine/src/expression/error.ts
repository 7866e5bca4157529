export type ExpressionErrorKind = "syntax" | "runtime" | "limit";

/** A place in a source. Lines and columns count from 1; offsets from 0. */
export interface Place {
  line: number;
  column: number;
  start: number;
  end: number;
}

export function placeIn(source: string, start: number, end = start): Place {
  const lines = source.slice(0, start).split(/\r\n?|\n/);
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1, start, end };
}

/**
 * What compiling or evaluating an expression throws. The message holds the reason, the place and
 * the hint.
 *
 * @example
 * try {
 *   compileExpression("name != null");
 * } catch (error) {
 *   if (error instanceof ExpressionError) console.log(error.line, error.column, error.hint);
 * }
 */
export class ExpressionError extends Error implements Place {
  override readonly name = "ExpressionError";
  readonly kind: ExpressionErrorKind;
  /** What went wrong, without the place or the hint. */
  readonly reason: string;
  /** What to do about it. */
  readonly hint: string | undefined;
  readonly line: number;
  readonly column: number;
  readonly start: number;
  readonly end: number;

  constructor(
    kind: ExpressionErrorKind,
    reason: string,
    place: Place,
    { hint, cause }: { hint?: string; cause?: unknown } = {},
  ) {
    const where = `${reason} (line ${place.line}, column ${place.column}).`;
    super(hint ? `${where} ${hint}` : where, cause === undefined ? undefined : { cause });
    this.kind = kind;
    this.reason = reason;
    this.hint = hint;
    this.line = place.line;
    this.column = place.column;
    this.start = place.start;
    this.end = place.end;
  }
}
