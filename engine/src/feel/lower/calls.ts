import type { Expression } from "../../expression/syntax/tree";
import { catalogue } from "../functions/catalogue";
import { VOLATILE } from "../functions/dates";
import { patternOf } from "../functions/patterns";
import { FUNCTION_OR, INVOKE, INVOKE_LATER } from "../operations";
import type { FeelNode, NodeOf } from "../syntax/tree";
import { arranged } from "../values/functions";
import type { Lowering } from "./lowering";
import { isBound } from "./paths";
import { findIn, type Scope } from "./scope";

/** The importer writes these two, which FEEL lacks. */
export const NOT_IMPORTED = "not imported";
export const STRICTLY = "strictly";

const TAKE_PATTERNS = ["matches", "replace", "split"];

export function lowerCall(l: Lowering, node: NodeOf<"call">, scope: Scope): Expression {
  const { make } = l;
  const { callee, args, names = null } = node;
  const [first] = args;
  const name = callee.type === "name" ? callee.name : "";
  const isOwn = !name || isBound(l, name, scope);
  if (!isOwn && name === STRICTLY && first) return l.lower(first, scope, true);
  if (!isOwn && name === NOT_IMPORTED && first?.type === "literal")
    throw make.problem(node, String(first.value), "Write it in FEEL.");
  const builtin = catalogue().functions.get(name);
  if (!isOwn && !builtin)
    throw make.problem(callee, `There is no function ${name}`, "Check its name, or declare it.");

  const lowered = args.map((arg) => (isOwn ? lowerArgument(l, arg, scope) : l.lower(arg, scope)));
  const rest = [make.constant(node, names), ...lowered];
  if (!builtin) return make.apply(node, INVOKE, l.lower(callee, scope), ...rest);
  // An input may well be called `date` or `count`, and the function still be meant.
  const fixed = make.constant(callee, builtin);
  if (isOwn) {
    const either = make.apply(callee, FUNCTION_OR, l.lower(callee, scope), fixed);
    return make.apply(node, INVOKE_LATER, either, ...rest);
  }
  const blanks = args.map(() => null);
  if (!builtin.forms.some((form) => arranged(form, names, blanks)))
    l.declared.warnings.push(`${name} does not take these arguments, and so gives null`);
  const pattern = TAKE_PATTERNS.includes(name) && !names ? args[1] : undefined;
  if (pattern?.type === "literal") make.ahead(pattern, () => patternOf(String(pattern.value), "x"));
  return make.apply(node, VOLATILE.includes(name) ? INVOKE_LATER : INVOKE, fixed, ...rest);
}

/** A model's own function may be given one of FEEL's, as in `Twice(abs, 5)`. */
function lowerArgument(l: Lowering, arg: FeelNode, scope: Scope): Expression {
  const name = arg.type === "name" ? arg.name : "";
  const builtin = catalogue().functions.get(name);
  const isFree = !isBound(l, name, scope) && findIn(scope, name).items.length === 0;
  return builtin && isFree ? l.make.constant(arg, builtin) : l.lower(arg, scope);
}
