import { DrlError } from "../error";

/** The member by which JSON inside a fact can name its class, as Jackson writes it. */
export const TYPE_KEY = "@type";
const MAX_GUESSES = 50;

/** What a run had to assume about the application's classes. */
export class Guesses {
  /** The types of the objects that lacked a field, by field. Wording waits, as reads are hot. */
  private readonly missing = new Map<string, Set<string | undefined>>();
  private readonly reasons = new Set<string>();

  lacked(field: string, type: string | undefined): void {
    const types = this.missing.get(field);
    if (!types) this.missing.set(field, new Set([type]));
    else if (types.size < MAX_GUESSES) types.add(type);
  }

  tookFor(type: string): void {
    this.add(
      `An object inside a fact names no class, so Floe took it for a ${type}. Give it a member "${TYPE_KEY}" with the name of a described class.`,
    );
  }

  add(reason: string): void {
    if (this.reasons.size < MAX_GUESSES) this.reasons.add(reason);
  }

  list(): DrlError[] {
    if (this.missing.size + this.reasons.size === 0) return [];
    const lacks = [...this.missing].flatMap(([field, types]) =>
      Array.from(types, (type) => {
        const object = type ? `An object of class ${type}` : "An object inside a fact";
        const remedy = type
          ? "describe the field"
          : "describe it, and the field that holds the object";
        return `${object} has no "${field}", so Floe read null. If Java computes it or gives it a default, ${remedy}.`;
      }),
    );
    const reasons = [...lacks, ...this.reasons].slice(0, MAX_GUESSES);
    return reasons.map((reason) => new DrlError("guess", reason));
  }
}
