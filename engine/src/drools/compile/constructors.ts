import { setMember } from "../../roam/copy";
import { DrlError, type Place } from "../error";
import { builtInConstructor } from "../java/statics";
import { kindOf, isNumeric } from "../java/types";
import type { Fields } from "../java/value";
import { findMapping } from "../mappings";
import type { DeclaredType, ExpressionOf } from "../syntax/tree";
import { simpleName } from "../syntax/type-names";
import { located, runAll, type Code } from "./code";
import { asNumeric, refuseHostClass } from "./constants";
import { compileExpression, convert } from "./expression";
import { argumentNames } from "./method-calls";
import type { Scope } from "./scope";
import { unmapped } from "./uses";

export function compileNew(expression: ExpressionOf<"new">, scope: Scope): Code {
  const { at } = expression;
  const { context } = scope;
  const type = simpleName(expression.type);
  const args = expression.args.map((argument) => compileExpression(argument, scope));
  const declared = context.types.get(type);
  if (declared) return newDeclared(declared, args, at, scope);

  const builtIn = builtInConstructor(type, args.length);
  if (builtIn) {
    scope.setting.reads.volatile = true;
    const given = isNumeric(type) ? args.map((code) => asNumeric(code, at, scope)) : args;
    return {
      type,
      run: located(at, (frame, runtime) => {
        runtime.heap.spend(8);
        return builtIn(runtime.now, runAll(given, frame, runtime), runtime.heap);
      }),
    };
  }

  const name = `${type}/${args.length}`;
  const fields = args.length === 0 ? [] : findMapping(context.mappings.constructors, name, type);
  const mapped = fields?.length === args.length;
  if (args.length === 0 || !mapped) refuseHostClass(expression.type, at, scope);
  context.useClass(type, at, "guessed");
  if (args.length > 0) {
    const use = { owner: type, name: "", at, arguments: argumentNames(expression) };
    context.uses.note({ kind: "constructor", ...use, state: mapped ? "described" : "lacking" });
  }
  if (fields && mapped) return newObject(type, fields, args);
  const shown = `${type}(${args.length} argument${args.length === 1 ? "" : "s"})`;
  return {
    type: kindOf(type) ? undefined : type,
    run: () => {
      throw unmapped("constructor", shown, at);
    },
  };
}

function newObject(type: string, fields: string[], values: Code[]): Code {
  return {
    type,
    run: (frame, runtime) => {
      const object: Fields = {};
      runtime.heap.spend(8 + fields.length);
      runAll(values, frame, runtime).forEach((value, at) =>
        setMember(object, fields[at] ?? "", value),
      );
      return runtime.heap.classes.adopt(object, type, runtime.heap);
    },
  };
}

/** Drools makes a constructor for no fields, one for all and one for the `@key` fields. */
function newDeclared(type: DeclaredType, args: Code[], at: Place, scope: Scope): Code {
  const { name, fields } = type;
  const given = [[], fields, fields.filter(({ key }) => key)].find((x) => x.length === args.length);
  if (!given) {
    const reason = `new ${name} takes no arguments, all ${fields.length} fields in order, or its @key fields.`;
    throw new DrlError("invalid", reason, at);
  }
  const { context } = scope;
  const positions = new Map(given.map((field, index) => [field, index]));
  const values = fields.map((field): Code => {
    const argument = args[positions.get(field) ?? -1];
    if (argument) return convert(argument, field.type, at, scope);
    return { run: (_, runtime) => context.initials.get(field)?.([], runtime) };
  });
  return newObject(
    name,
    fields.map((field) => field.name),
    values,
  );
}
