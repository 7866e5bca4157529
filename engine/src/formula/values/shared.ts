import { noteRead } from "../../expression/runtime/explain";
import { fail } from "../../expression/runtime/failure";
import { run } from "../../expression/runtime/run";
import { admit, isList, type Value } from "../../expression/runtime/value";
import { readField, type FactPath } from "./facts";
import { keepFixed } from "./fixed";

/** A constant, a look-up list or one of its columns. `path` holds the keys that follow `key`. */
export function readShared(key: string, path: FactPath): Value {
  const held = admit(run.options.shared?.(key));
  if (held === null) {
    // As a limit, it passes IFERROR: a list that is not there must not read as "not in the list".
    const hint = "Publish it, or load it together with the rule.";
    fail(`The constant or look-up list “${key}” is missing or damaged`, { hint, isLimit: true });
  }
  if (isList(held)) return readField(keepFixed(held), path);
  // A list's rows are left out of an explained run, which would have to copy them all.
  if (run.seen) noteRead(path.name, held);
  return readField(held, path);
}
