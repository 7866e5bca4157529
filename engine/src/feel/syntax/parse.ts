import { readTyped, readUnaryTests } from "./expressions";
import { nameIn, QUOTED_NAME } from "./names";
import { Scanner, type Vocabulary } from "./scanner";
import type { FeelNode, TypeNode, UnaryTests } from "./tree";
import { readType } from "./types";

/** A name for a fact. A decision's is one that an earlier node has set. */
export interface FactDeclaration {
  name: string;
  role: "input" | "decision";
  keys: string[];
  type?: TypeNode;
}

export interface Declarations extends Vocabulary {
  source: string;
  types: Map<string, TypeNode>;
  facts: Map<string, FactDeclaration>;
  values: Map<string, FeelNode>;
}

const KEYWORD = /(?:type|input|decision|let|member)\b/y;
const NAME = new RegExp(`${QUOTED_NAME}|[^=:;"\`\\n]{1,300}?(?=\\s*[=:;]| from "|\\s*$)`, "y");
const HEADS = new RegExp(`(?:^|[;\\n]) *(?:type|input|decision|let) (${NAME.source})`, "g");

function whole<T>(source: string, known: Vocabulary | undefined, read: (s: Scanner) => T): T {
  const s = new Scanner(source, known);
  const result = read(s);
  if (!s.isDone) s.failExpecting("An operator or the end");
  return result;
}

export function parseExpression(source: string, known?: Vocabulary): FeelNode {
  return whole(source, known, readTyped);
}

export function parseTests(source: string, known?: Vocabulary): UnaryTests {
  return whole(source, known, readUnaryTests);
}

/**
 * What a DMN model says around a decision, in Floe's own words.
 *
 * @example
 * type Grade = string in ("A", "B");
 * input Born: date;
 * decision level from "Risk"."Level": Grade;
 * member `Debt/Income`;
 * let Twice = function(n: number) n * 2;
 */
export function parseDeclarations(source: string, known: Vocabulary): Declarations {
  const s = new Scanner(source, known);
  const { names, members } = s;
  const found: Declarations = {
    source,
    names,
    members,
    types: new Map(),
    facts: new Map(),
    values: new Map(),
  };
  for (const [, head = ""] of source.matchAll(HEADS)) {
    // Within `Loans.rate`, what its own model calls `Loans.base` is just `base`.
    const parts = nameIn(head).split(".");
    for (const at of parts.keys()) names.add(parts.slice(at).join("."));
  }
  while (!s.isDone) {
    readDeclaration(s, found);
    if (!s.isDone) s.expect(";");
  }
  return found;
}

function readDeclaration(s: Scanner, found: Declarations): void {
  const keyword = s.take(KEYWORD) ?? s.failExpecting("“type”, “input”, “decision” or “let”");
  const name = nameIn(s.take(NAME) ?? s.failExpecting("A name"));
  if (keyword === "member") return s.members.add(name);
  if (keyword === "input" || keyword === "decision") {
    const readKey = (): string => s.text() ?? s.failExpecting("A fact's name in quotes");
    const keys = s.takeWord("from") ? s.separated(".", readKey) : [name];
    const type = s.take(":") ? readType(s, true) : undefined;
    found.facts.set(name, { name, role: keyword, keys, type });
    return;
  }
  s.expect("=");
  if (keyword === "type") found.types.set(name, readType(s, true));
  else found.values.set(name, readTyped(s));
}
