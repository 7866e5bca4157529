// What the stand-ins of these names do until their part has been fetched.
import type { ExpressionOf, Pattern } from "../drools/syntax/tree";
import { isObject, type JsonObject } from "../json";
import type { LeafClass } from "../leaves/leaf";
import { SetupError } from "../leaves/setup-error";
import { need, request } from "./stand-in";

/** `load` lists a syntax error at once. The platform finds it, and the function is never called. */
export function prepareJavaScript({ source }: { source: string }): never {
  try {
    need("javascript");
  } finally {
    checkSyntax(source);
  }
}

function checkSyntax(source: string): void {
  try {
    new Function(source);
  } catch (error) {
    if (!(error instanceof SyntaxError)) return;
    const message = `Syntax error: ${error.message}. Correct the script.`;
    throw new SetupError([{ code: "syntax", field: "source", message }]);
  }
}

export function formFor(found: LeafClass, fields: JsonObject): LeafClass {
  if (!isObject(fields.step) || !found.name.startsWith("floe.")) return found;
  // A model's functions run in the sandbox.
  request("javascript");
  need("zen");
}

/** Those of a rule set that has none. */
export class Queries {
  readonly plans = new Map<string, never>();

  define(): never {
    need("drools");
  }
}

export function compileQueryCall({ asksOnce }: Pattern): void {
  if (asksOnce) need("drools");
}

export function compileBuilderStart(_owner: string, { name }: { name: string }): void {
  if (/builder$/i.test(name)) need("drools");
}

export function compileBuilderCall(_receiver: unknown, { name }: { name: string }): void {
  if (name === "toBuilder") need("drools");
}

export function positionsOf({ positional }: Pattern): string[] {
  return positional?.length ? need("drools") : [];
}

export function unified(pattern: Pattern): Pattern {
  return pattern.bindings.some(({ unifies }) => unifies) ? need("drools") : pattern;
}

export function compileSend({ name, target }: ExpressionOf<"call">): void {
  if (name === "send" && target?.kind === "index") need("drools");
}
