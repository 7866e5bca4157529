import { STATIC_FIELDS, STATIC_METHODS } from "../java/statics";
import { findMethod } from "../java/method-table";
import { isAllCaps, isDescribedConstant } from "./constants";
import type { CompiledFunction } from "./context";
import type { Scope } from "./scope";

/* What a bare name may stand for through `import function` and `import static`. */

function owners(name: string, { context }: Scope): string[] {
  return [...new Set(context.file.members.filter((x) => x.name === name).map((x) => x.owner))];
}

/** The class of a constant; "" if several imports may hold it; undefined if it is no constant. */
export function constantOwner(name: string, scope: Scope): string | undefined {
  if (scope.context.file.members.length === 0 || name.startsWith("$")) return undefined;
  const [named] = owners(name, scope);
  const open = owners("*", scope);
  const known = open.find(
    (owner) => isDescribedConstant([owner, name], scope) || STATIC_FIELDS.has(`${owner}.${name}`),
  );
  const { self } = scope.setting;
  // In a pattern, a name in lower case is a field, whatever function is called the same.
  const isField =
    self && !/^\p{Lu}/u.test(name) && !isDescribedConstant([named ?? "", name], scope);
  if (named !== undefined) return isField ? undefined : named;
  if (known !== undefined || open.length === 0 || !isAllCaps(name)) return known;
  if (scope.context.classes.field(self?.type, scope.context.property(name))) return undefined;
  return open.length === 1 ? open[0] : "";
}

/** The class that surely has this function. */
export function functionOwner(name: string, count: number, scope: Scope): string | undefined {
  const has = (owner: string): unknown =>
    findMethod(STATIC_METHODS, `${owner}.${name}`, count) ??
    scope.context.methods.static(owner, name, count);
  const named = owners(name, scope);
  return named.find(has) ?? named[0] ?? owners("*", scope).find(has);
}

/** The class that may have any function; "" if there are several. */
export function openOwner(scope: Scope): string | undefined {
  const open = owners("*", scope);
  return open.length > 1 ? "" : open[0];
}

/** A function of this package's rule text, or one imported from another's. */
export function writtenFunction(
  name: string,
  count: number,
  { context }: Scope,
): CompiledFunction | undefined {
  const { file, functions } = context;
  const imported = file.members.filter((x) => x.name === name || x.name === "*");
  return [file.package, ...imported.map((x) => x.package)]
    .map((home) => functions.get(`${home} ${name}/${count}`))
    .find(Boolean);
}
