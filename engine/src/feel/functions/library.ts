import type { Form } from "../values/functions";

/**
 * Functions by signature, as in `substring(string: string, length?: number)`. A name may have
 * several. `...list` also takes its items as arguments, and `...items[]` takes only those. The
 * function is not run unless each argument is of its type; undefined from it counts as null.
 */
export type Library = Readonly<Record<string, Form["run"]>>;
