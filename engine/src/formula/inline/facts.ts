import { meter } from "../../expression/optimise/helpers/general";
import { held, isUnknown, type Known, type Plain } from "../../expression/optimise/known";
import { member, noteRead } from "../../expression/optimise/reads";
import type { Writer } from "../../expression/optimise/writer";
import type { Value } from "../../expression/runtime/value";
import type { Application } from "../../expression/syntax/tree";
import type { FactPath } from "../values/facts";
import { jumpsIf } from "./failing";
import { SharedSite } from "./helpers/shared-site";

export function pathOf({ args }: Application): FactPath {
  const last = args.at(-1);
  return (last?.type === "constant" ? last.value : undefined) as FactPath;
}

/** A missing value is null if the formula allows for that, and an error if not. */
export function present(w: Writer, value: Plain, { mayBeBlank }: FactPath): Plain {
  const { js } = value;
  const mayBeNull = mayBeBlank || jumpsIf(w, "missing", `${js}===null`);
  w.guardUnlessTyped(js, mayBeNull ? `${js}!==undefined` : `${js}!=null`);
  return value;
}

/** A key with a dot in it has two spellings, and the reads follow writes by one. */
export function isReadable({ keys }: FactPath): boolean {
  return !keys.some((key) => key.includes("."));
}

export function readFact(w: Writer, path: FactPath): Known {
  if (!isReadable(path)) w.leave();
  const value = w.fact(path.keys);
  noteRead(w, path.name, value);
  return present(w, value, path);
}

export function readField(w: Writer, target: Known, path: FactPath): Known {
  const value = path.keys.reduce<Known>((holder, key) => member(w, holder, key), target);
  return isUnknown(value) ? present(w, value, path) : value;
}

export function readShared(w: Writer, { operation, args }: Application): Known {
  if (w.notes) w.leave();
  const [key, path] = args.map((arg) => (arg.type === "constant" ? arg.value : null));
  const read = operation.run as (...args: Value[]) => Value;
  const site = new SharedSite(w.options, read, [String(key), path ?? null]);
  const value = held(w, "any", `${w.constant(site)}.get()`);
  w.guard(`${value.js}!==undefined`);
  w.charge(`${w.constant(meter)}.steps`);
  return value;
}
