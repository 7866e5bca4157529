import { DrlError, unsupported, type Place } from "../error";
import { findMethod } from "../java/method-table";
import { builtInMethod } from "../java/methods";
import { accessedField } from "../java/properties";
import { STATIC_METHODS, staticType } from "../java/statics";
import { toText } from "../java/text";
import { isNumeric, widerType } from "../java/types";
import { findMapping } from "../mappings";
import type { ExpressionOf } from "../syntax/tree";
import { located, runAll, type Code } from "./code";
import { onThis } from "./comparisons";
import { asNumeric, freePath, isClassPath, refuseHostClass } from "./constants";
import { unmapped, type CompiledFunction } from "./context";
import { compileDroolsCall, compileFactCall } from "./engine-calls";
import { compileExpression, convert } from "./expression";
import { mappedMethod } from "./mapped-methods";
import { compileArguments, compileMethodCall, noteMethod } from "./method-calls";
import { compilePrint } from "./printing";
import type { Scope } from "./scope";

type Call = ExpressionOf<"call">;

const REFLECTION = ["getClass", "getClassLoader", "getDeclaredField", "getDeclaredMethod"];

export function compileCall(call: Call, scope: Scope): Code {
  const { target, name, at } = call;
  if (REFLECTION.includes(name)) throw unsupported(`reflection (${name})`, at);
  if (!target) return compileBareCall(call, scope);
  const special = compilePrint(call, scope) ?? compileDroolsCall(call, scope);
  if (special) return special;
  const path = freePath(target, scope);
  if (path && isStaticCall(path, call, scope)) return compileStaticCall(path, call, scope);
  return compileMethodCall(target, call, scope);
}

function compileBareCall(call: Call, scope: Scope): Code {
  const { name, args, at } = call;
  const defined = scope.context.functions.get(`${name}/${args.length}`);
  if (defined) return callFunction(defined, compileArguments(call, scope), at, scope);
  const code = compileFactCall(call, scope);
  if (code) return code;
  if (name === "eval" && args[0] && args.length === 1) return compileExpression(args[0], scope);
  if (scope.setting.self) return compileExpression(onThis(call), scope);
  const mapping = findMapping(scope.context.mappings.methods, name);
  if (mapping && "print" in mapping) return compileStaticCall([], call, scope);
  const count = `${args.length} argument${args.length === 1 ? "" : "s"}`;
  throw new DrlError(
    "invalid",
    `No function ${name} takes ${count}. Write it in the rule text.`,
    at,
  );
}

function callFunction(defined: CompiledFunction, given: Code[], at: Place, scope: Scope): Code {
  scope.setting.reads.volatile = true;
  const args = given.map((code, index) =>
    convert(code, defined.parameters[index]?.type, at, scope),
  );
  return {
    type: defined.type,
    run: (frame, runtime) => defined.run?.(runAll(args, frame, runtime), runtime) ?? null,
  };
}

/** In a pattern, `Name.startsWith("A")` is on a field and `Math.abs(x)` on a class. */
function isStaticCall(path: string[], { name, args }: Call, scope: Scope): boolean {
  if (STATIC_METHODS.has(`${path.at(-1)}.${name}/${args.length}`)) return true;
  if (!isClassPath(path, scope)) return false;
  if (!scope.setting.self || scope.context.file.imports.has(path[0] ?? "")) return true;
  const isGetter = args.length === 0 && accessedField(name, "get", "is") !== undefined;
  return !isGetter && !builtInMethod(name, args.length);
}

function compileStaticCall(path: string[], call: Call, scope: Scope): Code {
  const { name, at } = call;
  const owner = path.at(-1) ?? "";
  const fullName = owner ? `${owner}.${name}` : name;
  const method = findMethod(STATIC_METHODS, fullName, call.args.length);
  if (!method && owner === "System") throw unsupported(fullName, at);
  refuseHostClass(path.join("."), at, scope);
  scope.setting.reads.volatile ||= call.args.length === 0;
  const numeric = owner === "Math" || isNumeric(owner);
  const args = compileArguments(call, scope).map((x) => (numeric ? asNumeric(x, at, scope) : x));
  const [first, second = first] = args;

  if (first && args.length === 1 && /^(String\.valueOf|Double\.toString)$/.test(fullName)) {
    const type = owner === "Double" ? owner : first.type;
    return { type: "String", run: (...given) => toText(first.run(...given), given[1].heap, type) };
  }
  // An enum's valueOf.
  if (!method && first && args.length === 1 && name === "valueOf") return first;
  const mapping = findMapping(scope.context.mappings.methods, fullName, name);
  const printed = mapping && "print" in mapping && mappedMethod(fullName, mapping, scope.context);
  if (!method) noteMethod(fullName, call, Boolean(printed), scope);
  return {
    type:
      method &&
      (staticType(owner, name) ?? (numeric ? widerType(first?.type, second?.type) : undefined)),
    run: located(at, (frame, runtime) => {
      if (method) return method(runtime.now, runAll(args, frame, runtime), runtime.heap);
      if (printed) return printed(null, runAll(args, frame, runtime), runtime);
      throw unmapped("method", fullName);
    }),
  };
}
