import type { Value } from "../expression/runtime/value";
import { copyMembers, type Members } from "../roam/copy";
import { Fault } from "../tree/fault";
import { isMembers, ownMember } from "./values/records";

/** What the steps before have given, by their names. */
export interface Earlier {
  outputs: Members | undefined;
  /** The steps that have run, but whose output was not kept. */
  unkept: string[];
}

/** All that a step's sources can name. */
export interface Scope {
  input: Value;
  /** `$`: the value of a table's column, or what a list of expressions has set so far. */
  own: Value;
  /** Null where ZEN has no `$nodes`. */
  earlier: Earlier | null;
  /** `$root`, once it has been asked for. */
  root: Members | undefined;
}

export function scopeOf(input: Value, earlier: Earlier | null): Scope {
  return { input, own: null, earlier: isMembers(input) ? earlier : null, root: undefined };
}

/** Undefined for a step that has not run. */
export function outputOf({ outputs, unkept }: Earlier, name: string): Value | undefined {
  if (outputs && Object.hasOwn(outputs, name)) return ownMember(outputs, name);
  if (!unkept.includes(name)) return undefined;
  const message = `The output of “${name}” was not kept. Switch on “Keep its output” in that step`;
  throw new Fault("not_kept", message);
}

export function readNodes({ earlier }: Scope): Value {
  return earlier && { ...earlier.outputs };
}

export function readNode({ earlier }: Scope, name: string): Value {
  return (earlier && outputOf(earlier, name)) ?? null;
}

/** As in ZEN, it holds `$nodes` and `$` too. */
export function readRoot(scope: Scope): Value {
  if (!isMembers(scope.input)) return scope.input;
  const root = (scope.root ??= copyMembers(scope.input));
  if (scope.earlier) root.$nodes = readNodes(scope);
  if (scope.own !== null) root.$ = scope.own;
  return root;
}
