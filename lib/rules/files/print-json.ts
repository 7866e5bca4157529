import { isObject } from "@engine/json";

/** A number that is printed with exactly these digits. */
export class Digits {
  constructor(readonly text: string) {}
}

/** The member under which a text of several lines is written as a list of them. */
export const LINES = "$lines";

const WIDTH = 100;

/** JSON for people and for git: a table's row is one line, and so is any short, flat item. */
export function printJson(value: unknown): string {
  return `${print(value, "", false)}\n`;
}

function print(value: unknown, indent: string, isItem: boolean, key = ""): string {
  if (isScalar(value)) return scalar(value);
  const isList = Array.isArray(value);
  const members = Object.entries(value as object).filter(([, it]) => isList || it !== undefined);
  const [open, close] = isList ? "[]" : "{}";
  if (members.length === 0) return `${open}${close}`;
  const label = (name: string): string => (isList ? "" : `${JSON.stringify(name)}: `);

  if (key !== LINES && (isList || isItem) && members.every(([, it]) => isScalar(it))) {
    const items = members.map(([name, it]) => label(name) + scalar(it)).join(", ");
    const line = isList ? `[${items}]` : `{ ${items} }`;
    if ((isList && isItem) || indent.length + key.length + line.length + 5 <= WIDTH) return line;
  }
  const inner = `${indent}  `;
  const lines = members.map(
    ([name, it]) => inner + label(name) + print(it, inner, isList, isList ? "" : name),
  );
  return `${open}\n${lines.join(",\n")}\n${indent}${close}`;
}

function isScalar(value: unknown): boolean {
  return value instanceof Digits || !(isObject(value) || Array.isArray(value));
}

function scalar(value: unknown): string {
  return value instanceof Digits ? value.text : JSON.stringify(value ?? null);
}
