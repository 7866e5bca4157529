import type { Problem } from "../tree/problem";

/** A position in rule text, from 1. `cell` is set when the text was made from a spreadsheet. */
export interface Place {
  line: number;
  column: number;
  cell?: string;
}

export function describePlace({ line, column, cell }: Place): string {
  return cell ? `Cell ${cell}` : `Line ${line}, column ${column}`;
}

export type DrlErrorCode =
  "syntax" | "unsupported" | "invalid" | "unmapped" | "input" | "run" | "limit";

/** Rule text that is refused, or a run that failed. The message starts with the line or cell. */
export class DrlError extends Error {
  override name = "DrlError";
  readonly code: DrlErrorCode;
  /** The message without its place. */
  readonly reason: string;
  readonly line?: number;
  readonly column?: number;
  readonly cell?: string;

  constructor(code: DrlErrorCode, reason: string, place?: Place) {
    super(place ? `${describePlace(place)}: ${reason}` : reason);
    this.code = code;
    this.reason = reason;
    this.line = place?.line;
    this.column = place?.column;
    this.cell = place?.cell;
  }
}

export function toProblem(error: DrlError, severity: Problem["severity"] = "error"): Problem {
  const { code, message, line, column } = error;
  return { code: `drl-${code}`, severity, message, field: "drl", line, column };
}
