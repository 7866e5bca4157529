import type { Builtin } from "../builtins/builtin";
import { resolveFunction } from "../compile/resolve";
import { calleeName, weightOf } from "../compile/survey";
import { accepts } from "../runtime/calls";
import { Callable, isTuple, type Value } from "../runtime/value";
import type { Application, Argument, Call, Expression } from "../syntax/tree";
import { isExpression } from "../syntax/walk";
import { writeExpression } from "./expressions";
import { formOf, pipelineOf } from "./forms/catalogue";
import { beyond, type Inlinable, type Known } from "./known";
import { Names } from "./names";
import { declare, writeBody, writeReturning } from "./statements";
import type { Writer } from "./writer";

/** How a function writes itself inline. Undefined, with nothing changed, has it called instead. */
export type Form = (w: Writer, ...args: Known[]) => Known | undefined;
/** The same for one that needs its arguments as they are written, to fuse or to skip them. */
export type TreeForm<Node = Expression> = (w: Writer, ...args: Node[]) => Known | undefined;

export const MOST_OPEN_CALLS = 8;

/** The built-in function that a call is sure to reach, with arguments that it accepts. */
export function builtinOf(w: Writer, node: Argument): Builtin | undefined {
  if (node.type !== "call") return undefined;
  const known = resolveFunction(calleeName(node) ?? "", w.options, w.unit.survey);
  const fits = known && !known.mayBeShadowed && accepts(known.callable, node.args.length);
  return fits ? known.builtin : undefined;
}

/** Writes out the body of one of the script's own functions. */
export function inline(w: Writer, { node, names }: Inlinable, args: readonly Known[]): Known {
  const { params, variadic, body } = node;
  if (variadic || params.length !== args.length || w.calls >= MOST_OPEN_CALLS) return beyond(w);
  w.cost(1 + args.length / 8 + weightOf(body));
  w.calls++;
  const result = writeReturning(w, new Names(names, {}, true), () => {
    params.forEach((name, at) => declare(w, name, args[at] as Known, `${node.start} ${name}`));
    return writeBody(w, body, true);
  });
  w.calls--;
  return result;
}

function writeOwnCall(w: Writer, { callee, args }: Call): Known {
  const isNamed = callee.type === "path";
  if (isNamed && resolveFunction(calleeName({ callee }) ?? "", w.options, w.unit.survey))
    return beyond(w);
  const called = writeExpression(w, callee);
  // A bare name here may stand for a built-in function.
  const isFunctionName = (arg: Argument): boolean =>
    arg.type === "path" &&
    w.options.missing !== "nil" &&
    resolveFunction(arg.keys.join("."), w.options, w.unit.survey) !== undefined;
  if (called.kind !== "function" || !args.every(isExpression) || args.some(isFunctionName))
    return beyond(w);
  return inline(
    w,
    called,
    args.map((arg) => writeExpression(w, arg)),
  );
}

/** What has an identity of its own must be made afresh each time. */
function isShareable(value: Value | undefined): boolean {
  if (typeof value !== "object" || value === null) return true;
  return !(value instanceof Callable) && !isTuple(value);
}

export function writeCall(w: Writer, node: Call): Known {
  const builtin = builtinOf(w, node);
  if (!builtin) return writeOwnCall(w, node);
  if (builtin.mutates || builtin.hasEffects || w.notes) return beyond(w);
  w.cost(1 + node.args.length / 8);
  const fused = pipelineOf(builtin.name)?.(w, ...node.args);
  if (fused) return fused;
  const isValue = (arg: Argument, at: number): arg is Expression =>
    isExpression(arg) && !(arg.type === "path" && builtin.takesFunctionAt(at));
  if (!node.args.every(isValue)) return beyond(w);
  const args = node.args.map((arg) => writeExpression(w, arg));
  const folded = builtin.readsClock ? undefined : w.folded(builtin.body, args);
  if (folded && isShareable(folded.constant)) return folded;
  return formOf(builtin.name)?.(w, ...args) ?? w.general(builtin.body, args);
}

export function writeApplication(w: Writer, node: Application): Known {
  return w.unit.spelling.inline?.apply(w, node) ?? beyond(w);
}
