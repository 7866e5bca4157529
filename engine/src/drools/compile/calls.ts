import { DrlError, unsupported, type Place } from "../error";
import { findMethod } from "../java/method-table";
import { builtInMethod } from "../java/methods";
import { accessedField } from "../java/properties";
import { STATIC_METHODS, staticType } from "../java/statics";
import { toText } from "../java/text";
import { isNumeric, widerType } from "../java/types";
import { describe, failure } from "../java/value";
import type { ExpressionOf } from "../syntax/tree";
import { compileBuilderStart } from "./builders";
import { located, runAll, type Code } from "./code";
import { onThis } from "./comparisons";
import { asNumeric, freePath, isClassPath, refuseHostClass } from "./constants";
import type { CompiledFunction } from "./context";
import { compileDroolsCall, compileFactCall, compileSend } from "./engine-calls";
import { compileExpression, convert } from "./expression";
import { functionOwner, openOwner, writtenFunction } from "./imported";
import { argumentNames, compileArguments, compileMethodCall } from "./method-calls";
import { compilePrint } from "./printing";
import type { Scope } from "./scope";
import { qualified, unmapped } from "./uses";

type Call = ExpressionOf<"call">;

const REFLECTION = ["getClass", "getClassLoader", "getDeclaredField", "getDeclaredMethod"];

export function compileCall(call: Call, scope: Scope): Code {
  const { target, name, at } = call;
  if (REFLECTION.includes(name)) throw unsupported(`reflection (${name})`, at);
  if (!target) return compileBareCall(call, scope);
  const special =
    compilePrint(call, scope) ?? compileDroolsCall(call, scope) ?? compileSend(call, scope);
  if (special) return special;
  const path = freePath(target, scope);
  if (path && isStaticCall(path, call, scope)) return compileStaticCall(path, call, scope);
  return compileMethodCall(target, call, scope);
}

function compileBareCall(call: Call, scope: Scope): Code {
  const { name, args, at } = call;
  const defined = writtenFunction(name, args.length, scope);
  if (defined) return callFunction(defined, compileArguments(call, scope), at, scope);
  const code = compileFactCall(call, scope);
  if (code) return code;
  if (name === "eval" && args[0] && args.length === 1) return compileExpression(args[0], scope);
  const owner = bareOwner(call, scope);
  if (owner !== undefined) return compileStaticCall([owner].filter(Boolean), call, scope);
  if (scope.setting.self) return compileExpression(onThis(call), scope);
  const count = `${args.length} argument${args.length === 1 ? "" : "s"}`;
  throw new DrlError(
    "invalid",
    `No function ${name} takes ${count}. Write it in the rule text, or import it.`,
    at,
  );
}

/** The class of a function that is called without one; "" if it has none, or if that is unknown. */
function bareOwner({ name, args }: Call, scope: Scope): string | undefined {
  const { methods } = scope.context;
  const imported = functionOwner(name, args.length, scope);
  const { self } = scope.setting;
  if (!self) return imported ?? (methods.static("", name, args.length) ? "" : openOwner(scope));
  const isOwn = methods.inherited(self.type ?? "", methods.ofClasses(name, args.length));
  if (isOwn) return undefined;
  const mayBeOwn =
    args.length === 0 || builtInMethod(name, args.length) || methods.ofAnyClass(name);
  return imported ?? (mayBeOwn ? undefined : openOwner(scope));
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
  if (
    scope.context.description(path.at(-1) ?? "") &&
    !scope.context.classes.field(scope.setting.self?.type, scope.context.property(path[0] ?? ""))
  )
    return true;
  if (!scope.setting.self || scope.context.file.imports.has(path[0] ?? "")) return true;
  const isGetter = args.length === 0 && accessedField(name, "get", "is") !== undefined;
  return !isGetter && !builtInMethod(name, args.length);
}

function compileStaticCall(path: string[], call: Call, scope: Scope): Code {
  const { name, at } = call;
  const owner = path.at(-1) ?? "";
  const fullName = qualified(owner, name);
  const method = findMethod(STATIC_METHODS, fullName, call.args.length);
  if (!method && owner === "System") throw unsupported(fullName, at);
  refuseHostClass(path.join("."), at, scope);
  if (!method) return compileApplicationCall(owner, call, scope);
  scope.setting.reads.volatile ||= call.args.length === 0;
  const numeric = owner === "Math" || isNumeric(owner);
  const args = compileArguments(call, scope).map((x) => (numeric ? asNumeric(x, at, scope) : x));
  const [first, second = first] = args;

  if (first && args.length === 1 && /^(String\.valueOf|Double\.toString)$/.test(fullName)) {
    const type = owner === "Double" ? owner : first.type;
    return { type: "String", run: (...given) => toText(first.run(...given), given[1].heap, type) };
  }
  return {
    type: staticType(owner, name) ?? (numeric ? widerType(first?.type, second?.type) : undefined),
    run: located(at, (frame, runtime) =>
      method(runtime.now, runAll(args, frame, runtime), runtime.heap),
    ),
  };
}

/** It must be described before the rules compile, since it is more likely a slip. */
export function compileOwnOperator(operator: ExpressionOf<"operator">, scope: Scope): Code {
  const { name, at } = operator;
  const code = compileApplicationCall("", { ...operator, kind: "call", onNull: "error" }, scope);
  if (scope.context.methods.static("", name, 2)) return code;
  const reason = `"${name}" is no operator. If your application adds it, describe it as a method of both sides.`;
  throw new DrlError("syntax", reason, at);
}

function compileApplicationCall(owner: string, call: Call, scope: Scope): Code {
  const { name, at } = call;
  const { methods, uses } = scope.context;
  const method = methods.static(owner, name, call.args.length);
  const usual = method
    ? undefined
    : (compileBuilderStart(owner, call, scope) ?? compileEnumCall(owner, call, scope));
  if (usual) return usual;
  const state = method ? "described" : "lacking";
  uses.note({
    kind: "method",
    owner,
    name,
    at,
    state,
    arguments: argumentNames(call),
    isStatic: true,
  });
  const [stray] = method?.formulaFields ?? [];
  if (stray !== undefined) {
    const reason = `The formula for ${qualified(owner, name)}: "${stray}" is none of its parameters.`;
    throw new DrlError("invalid", reason, at);
  }
  scope.setting.reads.volatile = true;
  const args = compileArguments(call, scope);
  return {
    run: located(at, (frame, runtime) => {
      if (!method) throw unmapped("method", qualified(owner, name));
      return method.invoke(null, runAll(args, frame, runtime), runtime);
    }),
  };
}

/** `values()` and `valueOf(text)`. */
function compileEnumCall(owner: string, call: Call, scope: Scope): Code | undefined {
  const { name, at, args } = call;
  const constants = scope.context.classes.constantsOf(owner);
  if (constants && name === "values" && args.length === 0) {
    scope.context.size += constants.size;
    return { type: "List", run: () => [...constants.keys()] };
  }
  const [text] = name === "valueOf" && args.length === 1 ? compileArguments(call, scope) : [];
  if (!text) return undefined;
  if (!constants) {
    const use = { owner, name, at, arguments: argumentNames(call), isStatic: true };
    scope.context.uses.note({ kind: "method", ...use, state: "guessed" });
    return text;
  }
  return {
    type: owner,
    run: located(at, (frame, runtime) => {
      const value = text.run(frame, runtime);
      if (typeof value === "string" && constants.has(value)) return value;
      throw failure(`The enum ${owner} has no constant for ${describe(value)}.`);
    }),
  };
}
