import { Opaque, type Value } from "../../expression/runtime/value";
import { MissingFact } from "./errors";

/** An empty cell: a fact that is absent or null. It knows its name, for the error that may follow. */
export class Blank extends Opaque {
  readonly typeName = "blank";

  constructor(
    readonly path: string,
    /** Its place in a list, from 1. */
    readonly item?: number,
  ) {
    super();
  }

  override toString(): string {
    return "";
  }
}

/** An argument that was left out. */
export const OMITTED = new Blank("");

/** Lists are used as they come, so their gaps are null or undefined. */
export function isBlank(value: Value | undefined): value is Blank | null | undefined {
  return value == null || value instanceof Blank;
}

export function failMissing(blank: Blank | null | undefined): never {
  const hint = "Check its name, or allow for that with ISBLANK or IFERROR.";
  if (!blank?.path) throw new MissingFact("A value in the list is empty", { hint });
  const where = blank.item ? ` in item ${blank.item}` : "";
  throw new MissingFact(`The fact ${blank.path} is missing${where}`, { hint });
}
