const BRAND = Symbol.for("floe.refusal");

/** A request that Floe turns down. Its message says what happened, where, and what to do. */
export class Refusal extends Error {
  override name = "Refusal";
  readonly [BRAND] = true;

  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly details?: unknown,
    readonly headers?: Record<string, string>,
  ) {
    super(message);
  }

  /** Each bundle has its own copy of this class, so a brand stands in for identity. */
  static override [Symbol.hasInstance](value: unknown): value is Refusal {
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

export function badInput(message: string, details?: unknown): Refusal {
  return new Refusal(400, "bad_input", message, details);
}

/** @example notFound("Rule 7") */
export function notFound(what: string): Refusal {
  return new Refusal(404, "not_found", `${what} does not exist. Check the id or the link.`);
}
