/** What Excel writes for TRUE and FALSE in its languages, and how people answer in them. */
const TRUE_WORDS =
  "true wahr vrai verdadero verdadeiro vero waar sant sand tosi prawda pravda igaz doğru истина";
const FALSE_WORDS =
  "false falsch faux falso onwaar falskt falsk usann epätosi fałsz nepravda hamis yanlış ложь";
const YES_WORDS = "yes y ja j oui si sí sì sim tak evet да 是 はい ✓ ✔";
const NO_WORDS = "no n nein nee nej non não nie hayır нет 否 いいえ ✗ ✘";

function meanings(yes: string, no: string): Map<string, boolean> {
  const pairs = (words: string, value: boolean): [string, boolean][] =>
    words.split(" ").map((word) => [word, value]);
  return new Map([...pairs(yes, true), ...pairs(no, false)]);
}

const TRUTHS = meanings(TRUE_WORDS, FALSE_WORDS);
const ANSWERS = meanings(YES_WORDS, NO_WORDS);

/** `TRUE`, `WAHR` and the like, which mean nothing else. */
export function readTruth(text: string): boolean | undefined {
  return TRUTHS.get(text.toLowerCase());
}

/** Also `Y` and `ja`, which a program may just as well send as text. */
export function readYesNo(text: string): boolean | undefined {
  return readTruth(text) ?? ANSWERS.get(text.toLowerCase());
}
