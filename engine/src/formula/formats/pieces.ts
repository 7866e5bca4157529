import { excerpt } from "../../expression/runtime/text";
import { raise } from "../values/errors";

/** One piece of a format: a code such as `0` or `yyyy`, in lower case, or text to show as it is. */
export interface Piece {
  code: string;
  text: string;
}

const PIECE = /"[^"]*"?|[\\_*].|\[[^\]]*\]|general|am\/pm|a\/p|e[-+]|y+|m+|d+|h+|s+|./gisu;
const CODE = /^(\[|general|am\/pm|a\/p|e[-+]|[ymdhs0#?.,%@;/])/;

function pieceOf(text: string): Piece {
  if (text.startsWith('"')) return { code: "", text: text.replaceAll('"', "") };
  // A sheet pads with these: `_` by one character, and `*` to the cell's width.
  if (/^[\\_*]./su.test(text)) {
    return { code: "", text: text[0] === "\\" ? text.slice(1) : text[0] === "_" ? " " : "" };
  }
  if (/^\[[$a-z]/i.test(text) && !/^\[(h+|m+|s+)\]$/i.test(text)) {
    return { code: "", text: /^\[\$([^-\]]*)/.exec(text)?.[1] ?? "" };
  }
  const code = text.toLowerCase();
  return { code: CODE.test(code) ? code : "", text };
}

/** The parts between semicolons: for positive numbers, negative ones, zero and text. */
export function sectionsOf(format: string): Piece[][] {
  const sections: Piece[][] = [[]];
  for (const [text] of format.matchAll(PIECE)) {
    if (text === ";") sections.push([]);
    else sections.at(-1)!.push(pieceOf(text));
  }
  return sections;
}

export function failFormat(pieces: Piece[]): never {
  const format = excerpt(pieces.map(({ text }) => text).join(""));
  const hint = 'Try "#,##0.00", "0%" or "d mmm yyyy". Words in a format need quotes of their own.';
  raise("#VALUE!", `The format ${format} is not one that TEXT knows`, hint);
}
