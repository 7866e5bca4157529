export type Sign = ">=" | ">" | "<=" | "<";

/** The words that make a value or a heading a limit. An earlier row wins: "not over" before "over". */
const WORDS: [Sign, before: string, after: string][] = [
  [
    "<=",
    "<=|=<|≤|≦|~|〜|(?:but )?not over|not exceeding|not? more than|at most|up ?to(?: and including)?|" +
      "to|until|till|through|thru|within|max(?:imum|\\.)?|bis(?: zu)?|jusqu['’]?[aà]|hasta|até|tot|до",
    "(?:and|or|&) (?:below|under|less|fewer|lower|younger|earlier|before)|max(?:imum)?|以下|以内|まで|迄|이하",
  ],
  [
    ">=",
    ">=|=>|≥|≧|not? less than|at least|starting(?: at| from)?|from|since|min(?:imum|\\.)?|" +
      "ab|von|[aà] partir de|dès|desde|vanaf|od|от",
    "\\+|~|〜|plus|onwards?|(?:and|or|&) (?:above|over|up(?:wards)?|more|higher|greater|older|later|after)|" +
      "und mehr|et plus|[oy] más|i powyżej|и более|及以上|以上|起|이상",
  ],
  [
    ">",
    ">|over|above|more than|greater than|exceeding|after|über|plus de|más de|свыше|超过",
    "超過?|초과",
  ],
  ["<", "<|under|below|less than|fewer than|before|unter|moins de|menos de", "未満|미만"],
];

/** Anywhere but between two letters. Chinese and Japanese have no spaces to go by. */
const EDGE = "(?:(?<![A-Za-zÀ-ÿА-я])|(?![A-Za-zÀ-ÿА-я]))";
const starts = (words: string): RegExp => new RegExp(`^(?:${words})${EDGE}[ _.:]*`, "iu");
const ends = (words: string): RegExp => new RegExp(`[ _]*${EDGE}(?:${words})$`, "iu");

const AROUND_VALUES = [
  ...WORDS.map(([sign, , after]) => [sign, ends(after)] as const),
  ...WORDS.map(([sign, before]) => [sign, starts(before)] as const),
];

/** Only a heading ends in "from", or speaks of a start and an end. */
const HEADING_WORDS: [Sign, string][] = [
  [">=", "start|lower(?:[ _](?:limit|bound))?|effective"],
  ["<=", "end|upper(?:[ _](?:limit|bound))?"],
];
const AROUND_HEADINGS = [
  ...WORDS.flatMap(([sign, before, after]) =>
    [ends(after), starts(before), ends(before)].map((pattern) => [sign, pattern] as const),
  ),
  ...HEADING_WORDS.flatMap(([sign, words]) =>
    [starts(words), ends(words)].map((pattern) => [sign, pattern] as const),
  ),
];

export interface Limited {
  sign?: Sign;
  rest: string;
}

function without(patterns: readonly (readonly [Sign, RegExp])[], text: string): Limited {
  const [sign, pattern] = patterns.find(([, words]) => words.test(text)) ?? [];
  return { sign, rest: pattern ? text.replace(pattern, "").trim() : text };
}

/** `up to 5 kg` is `<=` and `5 kg`. */
export function limitInValue(text: string): Limited {
  return without(AROUND_VALUES, text);
}

/** "Min quantity", "Weight from (kg)" and "Subtotal (and above)", each with the name that is left. */
export function limitInHeading(heading: string): Limited {
  const [, name = heading, bracketed = ""] = /^(.*?) ?[(（[](.*?)[)）\]]?$/.exec(heading) ?? [];
  // "Duration (min)" is in minutes.
  const inner = /^min\.?$/i.test(bracketed) ? undefined : without(AROUND_HEADINGS, bracketed).sign;
  if (inner) return { sign: inner, rest: name };
  const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  const outer = without(AROUND_HEADINGS, spaced);
  if (outer.sign) return outer;
  // "Weight from kg" and "weight_max_g"
  const beforeUnit = without(AROUND_HEADINGS, spaced.replace(/[ _](?:in )?\p{L}{1,3}\.?$/u, ""));
  return beforeUnit.sign ? beforeUnit : { rest: heading };
}
