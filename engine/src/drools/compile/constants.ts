import { unsupported, type Place } from "../error";
import { copyJson } from "../java/copy";
import { STATIC_FIELDS } from "../java/statics";
import { kindOf } from "../java/types";
import { findMapping } from "../mappings";
import type { Expression } from "../syntax/tree";
import type { Code } from "./code";
import { unmapped } from "./context";
import type { Scope } from "./scope";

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
  if (
    first < 0 ||
    !path.slice(first + 1).every((name) => isCapitalised(name) && !isAllCaps(name))
  ) {
    return false;
  }
  return first === 0 || !scope.setting.self || isPackage(path, scope);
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
  const { context } = scope;
  const [name, last] = [path.slice(-2).join("."), path.at(-1) ?? ""];
  const mapped = findMapping(context.mappings.constants, path.join("."), name, last);
  const builtIn = mapped === undefined ? STATIC_FIELDS.get(name) : undefined;
  if (builtIn !== undefined) return fixedCode(builtIn, kindOf(path.at(-2)) && path.at(-2));
  if (path.at(-2) === "System") throw unsupported(name, at);
  refuseHostClass(path.slice(0, -1).join("."), at, scope);
  const use = { kind: "constant", name, at, arguments: 0, needsMapping: false } as const;
  context.note({ ...use, mapped: mapped !== undefined });
  if (mapped === undefined) return { ...fixedCode(last), constant: name };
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
  scope.context.note({
    kind: "constant",
    name,
    at,
    arguments: 0,
    mapped: false,
    needsMapping: true,
  });
  return {
    run: () => {
      throw unmapped("constant", name, at);
    },
  };
}

/** A constant that meets a number in a run is no enum either. */
export function checkNotNumeric({ constant }: Code, other: unknown): void {
  if (constant === undefined) return;
  const met = Array.isArray(other) ? (other[0] as unknown) : other;
  if (typeof met === "number") throw unmapped("constant", constant);
}
