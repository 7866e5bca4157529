import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

/** Files with classes that an application sees, or that read records of no declared type. */
const OPEN = /(roam|roam-value|error|decimal|instances|json-text)\.ts$|^(ice|browser.zod)\W/;
const UNSHIPPED = /\.test\.ts$|\btesting\b|^(client|decisions)\W/;
const USES_A_PACKAGE = /from "(?!\.|zod")/;

function namesIn(holder: unknown, depth: number): string[] {
  if (depth === 0 || holder === null || !["object", "function"].includes(typeof holder)) return [];
  return Object.entries(Object.getOwnPropertyDescriptors(holder)).flatMap(([name, { value }]) => [
    name,
    ...namesIn(value, depth - 1),
  ]);
}

function platformNames(): string[] {
  const lazy = [Object.getPrototypeOf(performance), AbortSignal, EventTarget, TextEncoder];
  const iterating = ["next", "return", "throw", "done", "value", "index", "groups", "cause"];
  return [globalThis, ...lazy].flatMap((holder) => namesIn(holder, 4)).concat(iterating);
}

/**
 * The members that only the engine's own classes declare, each with its number of uses. No
 * interface, literal or text has such a name, so no application, stored rule or generated code does.
 */
export function innerNames(alsoOpen: readonly string[]): Map<string, number> {
  const declared = new Set<string>();
  const uses = new Map<string, number>();
  const taken = new Set(platformNames());
  const take = (text: string, words = /\w+/g): void =>
    text.match(words)?.forEach((word) => taken.add(word));

  function visit(node: ts.Node): void {
    const name = (node as ts.NamedDeclaration).name?.getText() ?? "";
    if (ts.isPropertyAccessExpression(node)) uses.set(name, (uses.get(name) ?? 0) + 1);
    if (ts.isObjectLiteralElement(node) && !ts.isClassLike(node.parent)) take(name);
    else if (ts.isClassElement(node) && ts.isClassLike(node.parent)) declared.add(name);
    else if (ts.isTypeElement(node)) take(name);
    else if (node.parent && ts.isParameterPropertyDeclaration(node, node.parent))
      declared.add(name);
    if (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node))
      take(node.text, /^\w+$|(?<=\.)\w+/g);
    ts.forEachChild(node, visit);
  }

  const source = join(import.meta.dirname, "../src");
  for (const file of readdirSync(source, { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".ts") || UNSHIPPED.test(file)) continue;
    const text = readFileSync(join(source, file), "utf8");
    visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true));
    if (OPEN.test(file) || USES_A_PACKAGE.test(text)) take(text, /(?<=\.|^ +|get |readonly )\w+/gm);
  }
  for (const path of alsoOpen) take(readFileSync(path, "utf8"));
  const inner = [...declared].filter((name) => /^\w+$/.test(name) && !taken.has(name));
  return new Map(inner.map((name) => [name, uses.get(name) ?? 0]));
}
