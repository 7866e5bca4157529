import { RE2JS } from "re2js";
import type { Pattern } from "./definition";

const FLAGS = new Map([
  ["i", RE2JS.CASE_INSENSITIVE],
  ["m", RE2JS.MULTILINE],
  ["s", RE2JS.DOTALL],
  ["g", 0],
  ["u", 0],
]);

/** Matching takes time in proportion to the text, whatever the pattern. Throws on a bad one. */
export function compilePattern({ pattern, flags }: Pattern): (text: string) => boolean {
  let bits = 0;
  for (const flag of flags.join("")) {
    const bit = FLAGS.get(flag);
    if (bit === undefined) throw new Error(`the flag "${flag}" is not one of i, m, s, g, u`);
    bits |= bit;
  }
  const compiled = RE2JS.compile(RE2JS.translateRegExp(pattern), bits);
  return (text) => compiled.matcher(text).find();
}
