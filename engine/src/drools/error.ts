import type { Problem } from "../tree/problem";

/** A position in rule text, from 1. `cell` is set when the text was made from a spreadsheet. */
export interface Place {
  line: number;
  column: number;
  /** Set when the rules come as named files. */
  file?: string;
  cell?: string;
  /** The cell with the template that `cell` was filled into. */
  template?: string;
}

export function describePlace({ file, line, column, cell, template }: Place): string {
  const origin = template ? ` (template in ${template})` : "";
  const spot = cell ? `Cell ${cell}${origin}` : `Line ${line}, column ${column}`;
  return file ? `${file}, ${spot.charAt(0).toLowerCase()}${spot.slice(1)}` : spot;
}

export type DrlErrorCode =
  "syntax" | "unsupported" | "invalid" | "unmapped" | "guess" | "input" | "run" | "limit";

/** Rule text that is refused, or a run that failed. The message starts with the line or cell. */
export class DrlError extends Error {
  override name = "DrlError";
  readonly code: DrlErrorCode;
  /** The message without its place. */
  readonly reason: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly cell?: string;
  /** The cell with the template that `cell` was filled into. */
  readonly template?: string;

  constructor(code: DrlErrorCode, reason: string, place?: Place) {
    super(place ? `${describePlace(place)}: ${reason}` : reason);
    this.code = code;
    this.reason = reason;
    this.file = place?.file;
    this.line = place?.line;
    this.column = place?.column;
    this.cell = place?.cell;
    this.template = place?.template;
  }
}

/** Refuses a feature of Drools or Java that lies outside the subset. */
export function unsupported(feature: string, place: Place, remedy?: string): DrlError {
  const advice = remedy ?? "Rewrite the rule without it.";
  return new DrlError("unsupported", `Floe does not run ${feature}. ${advice}`, place);
}

/** Gives a place to an error that has none yet. Any other error is returned as it is. */
export function placed(error: unknown, place: Place): unknown {
  const lacksPlace = error instanceof DrlError && error.line === undefined;
  return lacksPlace ? new DrlError(error.code, error.reason, place) : error;
}

/** The same error at the same place, with a sentence more. */
export function extended(error: DrlError, sentence: string, fallback?: Place): DrlError {
  const { file, line, column = 1, cell, template } = error;
  const place = line === undefined ? fallback : { file, line, column, cell, template };
  return new DrlError(error.code, `${error.reason} ${sentence}`, place);
}

export function toProblem(error: DrlError, severity: Problem["severity"] = "error"): Problem {
  const { code, message, line, column } = error;
  return { code: `drl_${code}`, severity, message, field: "drl", line, column };
}
