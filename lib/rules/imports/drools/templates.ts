import { refusal, type Cell } from "./grid";
import { checkLength, withoutQuotes } from "./rule-text";

export interface FillOptions {
  escapeQuotes: boolean;
  /** The file is a CSV with semicolons, as spreadsheets save where 1,5 is a number. */
  decimalCommas: boolean;
}

const FORALL = /forall\(([^{}()]*)\)\{([^{}]+)\}/g;
const PLACEHOLDER = /\$param|\$([1-9]\d?)/g;
const ENDS_IN_OPERATOR = /([=<>]|\b(contains|matches|memberOf)|\bstr\[\w+\])$/;

/** Splits at the commas that lie outside quotes and brackets. */
export function splitValues(text: string, { angles = false } = {}): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  // An odd quote, as in 19" wide, is just a character.
  const marks = /"(?:[^"\\]|\\.)*"|(?<=^|,\s?)'[^']*'|[,()[\]{}<>]/g;
  for (const { 0: mark, index } of text.matchAll(marks)) {
    if ((angles ? "([{<" : "([{").includes(mark)) depth++;
    else if ((angles ? ")]}>" : ")]}").includes(mark)) depth = Math.max(0, depth - 1);
    else if (mark === "," && depth === 0) {
      parts.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  return [...parts, text.slice(start).trim()];
}

/** A template under an object type, where a bare field means `field == "cell"`. */
export function fillConstraint(template: Cell, cell: Cell, options: FillOptions): string {
  const { text } = template;
  if (text.search(FORALL) >= 0 || text.search(PLACEHOLDER) >= 0)
    return fill(template, cell, options);
  if (text.endsWith("?")) return text.slice(0, -1);
  const value = withDecimalPoint(withoutQuotes(cell.text), options);
  const literal = `"${inQuotes(value, true)}"`;
  return ENDS_IN_OPERATOR.test(text.slice(-20)) ? `${text} ${literal}` : `${text} == ${literal}`;
}

/** Puts a cell into a template as text. Without a placeholder, the cell is just an on/off mark. */
export function fill(template: Cell, cell: Cell, options: FillOptions): string {
  const text = fillPlaceholders(template, cell, options);
  const isQuoted = quoteTracker(text);
  return text.replace(/\r\n?|\n/g, (lineBreak, at: number) => (isQuoted(at) ? "\\n" : lineBreak));
}

function fillPlaceholders(template: Cell, cell: Cell, options: FillOptions): string {
  const escapes = options.escapeQuotes && cell.text.indexOf('"') > 0;
  const takesList = /\$2|forall\(|\bin\s*\(\s*\$param/.test(template.text);
  const whole = takesList ? cell.text : withDecimalPoint(cell.text, options);
  const values = splitValues(whole);
  let length = 0;

  const substitute = (text: string, marks: RegExp, valueOf: (index: number) => string): string => {
    const isQuoted = quoteTracker(text);
    return text.replace(marks, (_mark, index: string | undefined, at: number) => {
      const value = valueOf(Number(index ?? 0));
      checkLength((length += value.length + text.length), cell);
      return isQuoted(at) ? inQuotes(value === whole ? cell.shown : value, escapes) : asCode(value);
    });
  };

  if (template.text.search(FORALL) >= 0) {
    return template.text.replace(FORALL, (_all, separator: string, body: string) =>
      values
        .map((value) => substitute(body.trim(), /\$(?:param\b|(?![a-z_]))()/g, () => value))
        .join(` ${separator} `),
    );
  }
  // Beside $param, "$50" is a price.
  const isIndexed = !template.text.includes("$param") || /\$1(?!\d)/.test(template.text);
  return substitute(template.text, isIndexed ? PLACEHOLDER : /\$param()/g, (index) => {
    const value = index === 0 ? whole : values[index - 1];
    if (value !== undefined) return value;
    const reason = `The template in ${template.address} needs ${index} values, with commas between them, but this cell has ${values.length}.`;
    throw refusal(cell, reason);
  });
}

/** Tells whether a position lies inside a string. Positions must be asked for in rising order. */
function quoteTracker(text: string): (position: number) => boolean {
  let [at, open] = [0, ""];
  return (position) => {
    for (; at < position; at++) {
      const mark = text.charAt(at);
      if (mark === "\\") at++;
      else if (mark === open) open = "";
      else if (!open && (mark === '"' || mark === "'")) open = mark;
      else if (!open && text.startsWith("//", at)) open = "\n";
    }
    return open === '"' || open === "'";
  };
}

function inQuotes(value: string, escapes: boolean): string {
  const escaped = escapes
    ? value.replace(/\\.|"/gs, (mark) => (mark === '"' ? '\\"' : mark))
    : value;
  return escaped.replace(/\r\n?|\n/g, "\\n");
}

/** Outside quotes, what a spreadsheet writes for a flag or a percentage is no Java. */
function asCode(value: string): string {
  if (value === "TRUE" || value === "FALSE") return value.toLowerCase();
  return /^-?\d+(\.\d+)?%$/.test(value) ? String(Number(`${value.slice(0, -1)}e-2`)) : value;
}

function withDecimalPoint(value: string, { decimalCommas }: FillOptions): string {
  return decimalCommas && /^-?\d+,\d+%?$/.test(value) ? value.replace(",", ".") : value;
}
