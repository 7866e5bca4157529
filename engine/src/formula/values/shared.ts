import { noteRead } from "../../expression/runtime/explain";
import { fail } from "../../expression/runtime/failure";
import { run } from "../../expression/runtime/run";
import { admit, isList, type Value } from "../../expression/runtime/value";
import { readField, type FactPath } from "./facts";
import { keepFixed } from "./fixed";
import { cellsOf, columnAt } from "./lists";

const MOST_NOTED = 20;
const names = new WeakMap<Value[], string>();

/** A constant, a look-up list or one of its columns. `path` holds the keys that follow `key`. */
export function readShared(key: string, path: FactPath): Value {
  const held = admit(run.options.shared?.(key));
  if (held === null) {
    // As a limit, it passes IFERROR: a list that is not there must not read as "not in the list".
    const hint = "Publish it, or load it together with the rule.";
    fail(`The constant or look-up list “${key}” is missing or damaged`, { hint, isLimit: true });
  }
  const value = readField(isList(held) ? keepFixed(held) : held, path);
  if (!run.seen) return value;
  if (!isList(value)) noteRead(path.name, value);
  else if (path.keys.length > 0) names.set(cellsOf(value), path.name);
  // VLOOKUP searches a whole list's first column.
  else names.set(columnAt(value, 0), `${path.name}.${Object.keys(value[0] ?? {})[0] ?? ""}`);
  return value;
}

/** An explained run cannot copy a whole column, so it reads as the values that searches found in it. */
export function noteSearch(list: Value[], [first]: readonly number[]): void {
  const name = names.get(list);
  if (name === undefined) return;
  noteRead(name, []);
  const found = run.seen?.reads.find(({ path }) => path === name)?.value;
  if (first === undefined || !Array.isArray(found) || found.length >= MOST_NOTED) return;
  if (!found.includes(list[first])) found.push(list[first]);
}
