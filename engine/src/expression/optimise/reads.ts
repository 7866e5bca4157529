import { resolveFunction } from "../compile/resolve";
import type { Index, Member, Path } from "../syntax/tree";
import { pathName } from "../syntax/walk";
import { writeExpression } from "./expressions";
import { elementOf, isScalar, SHORT_TEXT } from "./helpers/values";
import { beyond, held, isUnknown, loose, type Known, type Plain } from "./known";
import { Variable } from "./slots";
import { memberSource } from "./source/fact-reads";
import type { Writer } from "./writer";

function forgivesMissing(w: Writer): boolean {
  return w.options.missing === "nil";
}

/** Null where it is missing, and undefined where only the general path can read it. */
export function member(w: Writer, holder: Known, key: string): Plain {
  if (holder.kind !== "any") return beyond(w);
  w.mayThrow = true;
  const source = memberSource(holder.js, key, (value) => w.constant(value));
  return w.once(source, () => held(w, "any", source));
}

/** Unless broken paths are forgiven, reading one fails even if nothing uses the value. */
function checked(w: Writer, value: Plain, holder: () => Known): Plain {
  if (forgivesMissing(w)) return value;
  w.guard(`${value.js}!==undefined`);
  w.branch(`if(${value.js}===null)`, () => w.guard(`${loose(w, holder())}!==null`));
  return value;
}

function step(w: Writer, holder: Known, key: string): Plain {
  return checked(w, member(w, holder, key), () => holder);
}

export function noteRead(w: Writer, path: string, { js }: Plain): void {
  if (!w.notes) return;
  w.guard(w.call(isScalar, js));
  w.line(w.notes.read(path, js));
}

function readFact(w: Writer, node: Path, keys: string[]): Known {
  const name = pathName(node.keys);
  // A key with a dot in it has two spellings, and the reads follow writes by one.
  if (keys.some((key) => key.includes("."))) return beyond(w);
  const isDotted = keys.length > 1;
  if (isDotted && !forgivesMissing(w) && resolveFunction(name, w.options, w.unit.survey))
    return beyond(w);
  const value = w.fact(keys);
  noteRead(w, name, value);
  return isDotted ? checked(w, value, () => w.fact(keys.slice(0, -1))) : value;
}

export function writePath(w: Writer, node: Path): Known {
  const keys = node.keys.filter((key) => typeof key === "string");
  if (keys.length < node.keys.length) return beyond(w);
  const [root, ...steps] = keys as [string, ...string[]];
  const own = w.names.find(root);
  const found = own ?? w.assigned.get(root);
  if (!found) return readFact(w, node, keys);
  if (!own && steps.length > 0) return beyond(w);
  const start = found instanceof Variable ? found.load() : found;
  return steps.reduce<Known>((holder, key) => step(w, holder, key), start);
}

export function writeAccess(w: Writer, node: Index | Member): Known {
  const target = writeExpression(w, node.target);
  if (w.notes || target.kind !== "any") return beyond(w);
  if (node.type === "member" && isUnknown(target)) return step(w, target, node.name);
  const key =
    node.type === "member" ? w.constant(node.name) : loose(w, writeExpression(w, node.index));
  w.mayThrow = true;
  w.cost(SHORT_TEXT / 8);
  const found = held(w, "any", w.call(elementOf, target.js, key));
  w.guard(`${found.js}!==undefined`);
  return found;
}
