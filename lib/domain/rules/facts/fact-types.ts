import { splitPath } from "@engine/roam/path";
import type { Fact, FactType } from "./fact";

/** Without a type, it may be anything. */
export type TypedFact = Pick<Fact, "path"> & Partial<Fact>;

interface Entry {
  fact?: TypedFact;
  members: Map<string, Entry>;
}

const TYPES: Record<FactType, string> = {
  number: "number",
  text: "string",
  boolean: "boolean",
  date: "string",
  list: "unknown[]",
  object: "Record<string, unknown>",
};

/**
 * A TypeScript type for a fact list. Every member is optional, since rules take missing facts and
 * the list also holds what they set.
 *
 * @example typeOfFacts([{ path: "order.total", label: "Order total", type: "number" }], "Facts");
 */
export function typeOfFacts(facts: readonly TypedFact[], name: string): string {
  const top: Entry = { members: new Map() };
  for (const fact of facts) splitPath(fact.path).reduce(memberOf, top).fact = fact;
  return `export type ${name} = ${typeOf(top, "")};\n`;
}

function memberOf({ members }: Entry, key: string): Entry {
  const member = members.get(key) ?? { members: new Map() };
  members.set(key, member);
  return member;
}

function typeOf({ fact, members }: Entry, indent: string): string {
  const hasPositions =
    fact?.type === "list" && [...members.keys()].some((key) => /^\d+$/.test(key));
  if (members.size === 0 || hasPositions) return fact ? valueType(fact) : TYPES.object;
  const inner = `${indent}  `;
  const lines = Array.from(members, ([key, member]) => {
    const name = /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);
    return `${commentOn(member, inner)}${inner}${name}?: ${typeOf(member, inner)};\n`;
  });
  return `{\n${lines.join("")}${indent}}${fact?.type === "list" ? "[]" : ""}`;
}

function valueType({ type, allowed = [] }: TypedFact): string {
  if (!type) return "unknown";
  const choices = allowed.map((value) => JSON.stringify(value)).join(" | ");
  if (choices && type === "list") return `(${choices})[]`;
  return choices && (type === "text" || type === "number") ? choices : TYPES[type];
}

function commentOn({ fact }: Entry, indent: string): string {
  const words = [fact?.label, fact?.type === "date" && "(an ISO 8601 date)"].filter(Boolean);
  const text = words.join(" ").replace(/\s+/g, " ").replaceAll("*/", "* /");
  return text && `${indent}/** ${text} */\n`;
}
