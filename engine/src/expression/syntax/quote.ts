import { KEYWORDS, PLAIN_WORD } from "./lexer";

const ESCAPES: Readonly<Record<string, string>> = {
  "\t": "t",
  "\r": "r",
  "\n": "n",
  "\b": "b",
  "\f": "f",
};

/** Text as it stands between single quotes. */
export function escapeText(text: string): string {
  return text.replace(/[\\'\t\r\n\f\b]|#(?=\{)/g, (found) => `\\${ESCAPES[found] ?? found}`);
}

/** A string literal that means exactly this text, whatever it holds. */
export function quoteText(text: string): string {
  return `'${escapeText(text)}'`;
}

/** Source that reads exactly this fact. Text is split at its dots; a list of keys is taken as is. */
export function quotePath(path: string | readonly (string | number)[]): string {
  const keys = typeof path === "string" ? path.split(".") : path;
  const name = keys.join(".");
  const isPlain = keys.every((key) => typeof key === "string" && PLAIN_WORD.test(key));
  if (isPlain && !KEYWORDS.has(name) && name !== "null") return name;
  const steps = keys.map((key, at) =>
    typeof key === "number" ? `[${key}]` : (at ? "." : "") + key.replace(/[\\`.[]/g, "\\$&"),
  );
  return `#\`${steps.join("")}\``;
}
