import type { Token } from "./lexer";

const WORDS = new Map([
  ["and", "Write && for “and”."],
  ["or", "Write || for “or”."],
  ["not", "Write ! for “not”."],
  ["in", "To test for membership, write include(list, value)."],
  ["then", "Write test ? a : b, or if test { a } else { b }."],
  ["is", "Write == to compare."],
  ["mod", "Write % for the remainder."],
  ["var", "Declare a variable with let."],
  ["const", "Declare a variable with let."],
  ["function", "Write a function as lambda(x) -> … end."],
  ["elif", "Write elsif."],
  ["elseif", "Write elsif."],
]);

/** Habits from other languages, by the text around the token that stopped the parser. */
const HABITS: [RegExp, string][] = [
  [/^[=!]==/, "Write == or != to compare."],
  [/^<>/, "Write != for “is not”."],
  [/^=>/, "Write >= to compare, or lambda(x) -> … end for a function."],
  [/^=</, "Write <= to compare."],
  [/^(\+\+|--|[-+*/%]=)/, "Write it out in full, as in x = x + 1."],
  [/^\/[/*]/, "A comment starts with ##."],
  [/^\?[?.]/, "For a value that may be missing, write x == nil ? other : x."],
  [/^\[/, "Make a list with seq.list(1, 2)."],
  [/^\{/, "Make a map with seq.map('key', value)."],
  [/^[‘’“”`]/, "Put text in straight quotes: 'text'."],
  [/^\./, "Values have no methods or fields here. Write x['key'], or call string.length(x)."],
  [/^,\s*\)/, "Remove the last comma."],
  [/^%/, "Write a percentage as a fraction, such as 0.15."],
];

/** Advice for a token that the parser did not expect. */
export function hintFor(
  source: string,
  token: Token,
  previous: Token | undefined,
): string | undefined {
  const word = WORDS.get(token.text.toLowerCase()) ?? WORDS.get(previous?.text.toLowerCase() ?? "");
  if (word && token.text) return word;
  for (const start of [previous?.start, token.start]) {
    if (start === undefined) continue;
    const text = source.slice(start, start + 20);
    // An opening bracket before the token was accepted, so it is not the mistake.
    if (start !== token.start && /^[[{]/.test(text)) continue;
    const habit = HABITS.find(([pattern]) => pattern.test(text));
    if (habit) return habit[1];
  }
  return undefined;
}
