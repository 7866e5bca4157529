import { unsupported, type Place } from "../error";
import { copyJson } from "../java/copy";
import { STATIC_FIELDS } from "../java/statics";
import { kindOf } from "../java/types";
import { findMapping } from "../mappings";
import type { Expression } from "../syntax/tree";
import type { Code } from "./code";
import { constantOwner } from "./imported";
import type { Scope } from "./scope";
import { unmapped } from "./uses";

const PACKAGE_ROOTS = ["com", "org", "net", "java", "javax", "io", "cn", "de", "edu"];
const HOST_PACKAGES = /^(java\.(io|nio|net|lang\.reflect|lang\.invoke)|javax\.script|sun)\./;
const HOST_CLASSES =
  /^(Runtime|ProcessBuilder|Thread|Executors|Class|ClassLoader|Files|Paths|File|File(Reader|Writer|InputStream|OutputStream)|PrintWriter|Socket|Scanner)$/;

export const isCapitalised = (name: string): boolean => /^\p{Lu}/u.test(name);
export const isAllCaps = (name: string): boolean => /^\p{Lu}[^\p{Ll}]*$/u.test(name);

/** The names of `a.b.c`, if its root is no variable. */
export function freePath(expression: Expression, scope: Scope): string[] | undefined {
  const path: string[] = [];
  let part = expression;
  for (; part.kind === "member"; part = part.target) path.unshift(part.name);
  if (part.kind !== "name" || /^(\$|this$)/.test(part.name) || scope.knows(part.name)) {
    return undefined;
  }
  return [part.name, ...path];
}

/** Whether a path reads as a class: `Tier`, `Customer.Tier` or `com.shop.Tier`. */
export function isClassPath(path: string[], scope: Scope): boolean {
  const first = path.findIndex(isCapitalised);
  if (startsWithConstant(path, scope)) return false;
  if (
    first < 0 ||
    !path.slice(first + 1).every((name) => isCapitalised(name) && !isAllCaps(name))
  ) {
    return false;
  }
  return first === 0 || !scope.setting.self || isPackage(path, scope);
}

/** `Trip.TYPE.HISTORY`: a class may be named in capitals too. */
export function isNestedConstant(path: string[], scope: Scope): boolean {
  const isWritten = path.length > 2 && path.every(isCapitalised) && isAllCaps(path.at(-1) ?? "");
  return (
    isWritten && !startsWithConstant(path.slice(0, -1), scope) && path.slice(1, -1).some(isAllCaps)
  );
}

function startsWithConstant(path: string[], scope: Scope): boolean {
  const [root = ""] = path;
  if (!scope.context.file.imports.has(root) && isConstantName(root, scope)) return true;
  return path.some((_, at) => at > 0 && isDescribedConstant(path.slice(0, at + 1), scope));
}

export function isDescribedConstant(path: string[], { context }: Scope): boolean {
  const [name = "", owner] = path.toReversed();
  const value = findMapping(context.mappings.constants, path.join("."), `${owner}.${name}`);
  return value !== undefined || context.classes.constantsOf(owner)?.has(name) === true;
}

/** Whether a bare name is a constant: by its description, or by an import. */
export function isConstantName(name: string, scope: Scope): boolean {
  return isDescribedConstant([name], scope) || constantOwner(name, scope) !== undefined;
}

/** In a pattern, `address.City` is a path of fields, so a package must be a likely one. */
function isPackage([root = ""]: string[], scope: Scope): boolean {
  const { file } = scope.context;
  return PACKAGE_ROOTS.includes(root) || file.packageRoots.has(root);
}

export function refuseHostClass(qualified: string, at: Place, scope: Scope): void {
  const { file, types } = scope.context;
  const full = file.imports.get(qualified) ?? qualified;
  const isHost = HOST_CLASSES.test(full.replace(/^java\.(lang|util(\.concurrent)?)\./, ""));
  if (HOST_PACKAGES.test(full) || (isHost && !types.has(full))) {
    throw unsupported(`files, threads, processes or reflection (${qualified})`, at);
  }
}

export function compileConstant(path: string[], at: Place, scope: Scope): Code {
  const { mappings, classes, uses, file } = scope.context;
  const [last = "", owner = ""] = path.toReversed();
  const name = path.slice(-2).join(".");
  const full = `${file.imports.get(owner)}.${last}`;
  const listed = classes.constantsOf(owner);
  const names = [path.join("."), full, name, ...(listed?.has(last) ? [] : [last])];
  const mapped = findMapping(mappings.constants, ...names);
  const builtIn = mapped === undefined ? STATIC_FIELDS.get(name) : undefined;
  if (builtIn !== undefined) return fixedCode(builtIn, kindOf(owner) && owner);
  if (owner === "System") throw unsupported(name, at);
  refuseHostClass(path.slice(0, -1).join("."), at, scope);
  const isKnown = mapped !== undefined || listed?.has(last);
  const state = isKnown ? "described" : "guessed";
  if (!listed || scope.context.description(owner) || !isKnown) {
    uses.note({ kind: "constant", owner, name: last, at, state });
  }
  if (!isKnown) return { ...fixedCode(last), constant: name };
  if (mapped === undefined) return fixedCode(last, owner);
  const value = copyJson(mapped, `The constant ${name}`);
  if (typeof value !== "object" || value === null) return fixedCode(value);
  return { run: (_, { heap }) => copyJson(value, name, heap) };
}

export function fixedCode(
  value: null | boolean | number | string,
  type?: string,
  text = String(value),
): Code {
  return { type, fixed: { value, text }, run: () => value };
}

/** For a place where only a number will do: there a constant cannot be an enum. */
export function asNumeric(code: Code, at: Place, scope: Scope): Code {
  const name = code.constant;
  if (name === undefined) return code;
  const [last = "", owner = ""] = name.split(".").reverse();
  scope.context.uses.note({ kind: "constant", owner, name: last, at, state: "lacking" });
  return {
    run: () => {
      throw unmapped("constant", name, at);
    },
  };
}

/** Text has no fields, so a constant that is asked for one needs its enum described. */
export function noteEnumField(
  { constant, fixed, type }: Code,
  field: string,
  at: Place,
  { context }: Scope,
): void {
  const property = context.property(field);
  const values = context.classes.constantsOf(type)?.get(String(fixed?.value));
  const described = context.classes.field(type, property);
  const isGiven =
    !values || property.keyIn(values) || described?.compute || described?.initial != null;
  const owner = isGiven ? constant?.split(".").at(-2) : type;
  if (owner === undefined || property.asMethod) return;
  context.uses.note({ kind: "field", owner, name: property.field, at, state: "lacking" });
}

/** A constant that meets a number in a run is no enum either. */
export function checkNotNumeric({ constant }: Code, other: unknown): void {
  if (constant === undefined) return;
  const met = Array.isArray(other) ? (other[0] as unknown) : other;
  if (typeof met === "number") throw unmapped("constant", constant);
}
