import { decimalText } from "./instances";

/**
 * A fact with typed getters. Each gives its fallback when the fact is absent or of another type,
 * and never guesses: the text "12" is not a number.
 *
 * @example
 * roam.valueDeep("user.level").int(1);
 */
export class RoamValue {
  constructor(private readonly held: unknown) {}

  exists(): boolean {
    return this.held != null;
  }

  raw(): unknown {
    return this.held;
  }

  number(fallback = 0): number {
    if (typeof this.held === "bigint" || decimalText(this.held)) return Number(String(this.held));
    return typeof this.held === "number" && !Number.isNaN(this.held) ? this.held : fallback;
  }

  /** A number, less its fraction. */
  int(fallback = 0): number {
    return Math.trunc(this.number(fallback));
  }

  string(fallback = ""): string {
    return typeof this.held === "string" ? this.held : fallback;
  }

  boolean(fallback = false): boolean {
    return typeof this.held === "boolean" ? this.held : fallback;
  }

  list(fallback: unknown[] = []): unknown[] {
    return Array.isArray(this.held) ? this.held : fallback;
  }
}
