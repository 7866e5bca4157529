import { DrlError, unsupported, type Place } from "../error";
import { own } from "../java/value";
import type { Expression } from "../syntax/tree";
import { located, type Code } from "./code";
import { compileConstant, isConstantName } from "./constants";
import { constantOwner } from "./imported";
import type { Scope, Variable } from "./scope";

/** The variable that an expression is, if it is just that. */
export function variableOf(expression: Expression, scope: Scope): Variable | undefined {
  if (expression.kind !== "name") return undefined;
  return scope.find(expression.name);
}

export function readVariable(variable: Variable, at: Place, scope: Scope): Code {
  const { reads, self } = scope.setting;
  if (variable.isOpen) {
    const reason =
      "A caller seeks this parameter, so it has no value here. Bind it first, with :=.";
    throw new DrlError("invalid", reason, at);
  }
  if (variable.alias) {
    reads.self ||= variable.alias.reads.self;
    reads.outer ||= variable.alias.reads.outer;
    reads.volatile ||= variable.alias.reads.volatile;
    return variable.alias.code;
  }
  if (variable === self) reads.self = true;
  else reads.outer = true;
  const { slot, type } = variable;
  return { type, run: (frame) => frame[slot] ?? null };
}

/** A field of the pattern's own fact. */
export function readOwnField(name: string, at: Place, self: Variable, scope: Scope): Code {
  const property = scope.context.property(name);
  const { slot } = self;
  scope.setting.reads.self = true;
  scope.watch(self, name);
  return {
    type: scope.context.fieldType(self.type, name, at),
    run: located(at, (frame, { heap }) => property.read(frame[slot], heap, self.type)),
  };
}

export function compileName(name: string, at: Place, scope: Scope): Code {
  const { self, part } = scope.setting;
  const variable = scope.find(name);
  if (variable) {
    // As in Drools, a pattern that tests its fact as a whole depends on all of it.
    if (variable === self || part === "eval") scope.watch(variable);
    return readVariable(variable, at, scope);
  }
  if (scope.context.globals.has(name)) return readGlobal(name, at, scope);
  if (isConstantName(name, scope)) {
    return compileConstant([constantOwner(name, scope) ?? "", name].filter(Boolean), at, scope);
  }
  if (self && !name.startsWith("$")) return readOwnField(name, at, self, scope);
  if (name === "drools" || name === "kcontext") {
    const remedy = "An action may call halt(), setFocus(group) and getRule().getName().";
    throw unsupported(`this use of "${name}"`, at, remedy);
  }
  const remedy = at.cell
    ? "If a pattern binds it, fill in one of that pattern's cells in this row."
    : "Bind it in a pattern, or declare it as a global.";
  throw new DrlError("invalid", `Unknown variable ${name}. ${remedy}`, at);
}

function readGlobal(name: string, at: Place, scope: Scope): Code {
  const { context, slots, reads, part } = scope.setting;
  if (!context.usedGlobals.has(name)) context.usedGlobals.set(name, at);
  reads.volatile = true;
  const type = context.globals.get(name)?.type;
  if (part !== "action" && part !== "function") {
    return { type, run: (_, { globals }) => own(globals, name) };
  }
  // What an action assigns to a global lasts only to the action's end.
  const slot = slots.of(`global ${name}`);
  return {
    type,
    run: (frame, { globals }) => (frame[slot] === undefined ? own(globals, name) : frame[slot]),
  };
}
