import type { Builtin } from "../builtins/builtin";
import { BUILTINS } from "../builtins/catalogue";
import { hostCallable } from "../builtins/host";
import type { ExpressionOptions } from "../options";
import type { Callable } from "../runtime/value";
import type { Survey } from "./survey";

export interface Resolved {
  callable: Callable;
  /** Absent for a host's function. */
  builtin?: Builtin;
  /** The script may have a function of this name, which then comes first. */
  mayBeShadowed: boolean;
}

/** The host's or built-in function that a name stands for. */
export function resolveFunction(
  name: string,
  { functions }: ExpressionOptions,
  survey: Survey,
): Resolved | undefined {
  const host = functions && Object.hasOwn(functions, name) ? functions[name] : undefined;
  const builtin = host ? undefined : BUILTINS.get(name);
  const callable = host ? hostCallable(name, host) : builtin?.callable;
  const mayBeShadowed = builtin?.isAddition
    ? survey.declared.has(name.split(".")[0] ?? "")
    : survey.functions.has(name);
  return callable && { callable, builtin, mayBeShadowed };
}

export function otherFunctionNames(
  { functions = {} }: ExpressionOptions,
  survey: Survey,
): string[] {
  return [...Object.keys(functions), ...survey.functions];
}
