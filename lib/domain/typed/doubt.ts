const KEEP_OR_SKIP = { skip: "Leave out", keep: "Keep as rules" } as const;

/** What a sheet may leave open. Each is an option of the import, and a flag of `floe run`. */
export const READINGS = {
  layout: {
    about: "whether the headings on the right are values of a fact",
    choices: { list: "A plain list", matrix: "A two-way table" },
  },
  extras: {
    about: "columns that name no known fact",
    choices: { results: "Results and notes", conditions: "Conditions" },
  },
  sections: {
    about: "rows that hold only a label",
    choices: { condition: "A condition of the rows below", note: "A note", rule: "Rules" },
  },
  blanks: {
    about: "empty cells below a label",
    choices: { above: "The label above", any: "Anything" },
  },
  hidden: { about: "hidden rows, and hidden columns of a two-way table", choices: KEEP_OR_SKIP },
  struck: { about: "struck-through rows", choices: KEEP_OR_SKIP },
  totals: { about: "rows of totals", choices: KEEP_OR_SKIP },
  notes: { about: "footnotes, rows of units and repeated headings", choices: KEEP_OR_SKIP },
  laterTable: { about: "rows below a second, different row of headings", choices: KEEP_OR_SKIP },
  steps: {
    about: "a column of rising numbers",
    choices: { exact: "Exact values", from: "From this value", "up-to": "Up to this value" },
  },
  order: {
    about: "which of several matching limits or wildcards counts",
    choices: { closest: "The closest row", first: "The first row" },
  },
  repeats: {
    about: "rows with the same conditions",
    choices: { first: "The first row counts", last: "The last row counts" },
  },
  ranges: {
    about: "cells such as “up to 5 kg”",
    choices: { range: "Ranges", text: "Plain text" },
  },
  wildcards: { about: "* and Any", choices: { any: "Anything", text: "Plain text" } },
  commas: {
    about: "a condition with a comma",
    choices: { name: "One name", list: "A list of values", both: "Either" },
  },
  codes: {
    about: "cells such as 1.10 and +44",
    choices: { text: "Codes, kept as written", number: "Numbers" },
  },
  letterCase: {
    about: "whether Gold matches gold",
    choices: { exact: "Letter case counts", ignore: "Ignore letter case" },
  },
} as const;

export type ReadingName = keyof typeof READINGS;
export type Answer<Name extends ReadingName> = keyof (typeof READINGS)[Name]["choices"] & string;
export type Answers = { [Name in ReadingName]?: Answer<Name> };

/** Something that a sheet leaves open, with the answer that it was read by. */
export interface Doubt {
  option: string;
  message: string;
  choices: { value: string; label: string }[];
  suggested: string;
  /** Absent until the person has given one. */
  answer?: string;
  /** False when the suggestion could give a wrong result that looks right. */
  isSafe: boolean;
  /** The sheet's rows concerned, from 0. */
  rows?: number[];
}

export interface Asking<Name extends ReadingName> {
  message: string;
  suggested: Answer<Name>;
  /** The one answer that is possible here. It still has to be given. */
  only?: Answer<Name>;
  isSafe: boolean;
  rows?: number[];
}

/** Notes a doubt, and gives the answer to go on with. */
export type Ask = <Name extends ReadingName>(option: Name, asking: Asking<Name>) => Answer<Name>;

export function askInto(doubts: Doubt[], answers: Answers): Ask {
  return (option, { only, ...asking }) => {
    const answer = answers[option] as typeof asking.suggested | undefined;
    const labels: Record<string, string> = READINGS[option].choices;
    const choices = Object.entries(labels)
      .filter(([value]) => value === (only ?? value))
      .map(([value, label]) => ({ value, label }));
    doubts.push({ option, ...asking, choices, answer });
    return answer ?? asking.suggested;
  };
}

export function isOpen({ isSafe, answer }: Doubt): boolean {
  return !isSafe && answer === undefined;
}

/** The options of an import with one more doubt settled. `map` holds an answer for each column. */
export function withAnswer<Options extends { map?: string[] }>(
  options: Options,
  option: string,
  value: string,
): Options {
  return { ...options, [option]: option === "map" ? [...(options.map ?? []), value] : value };
}
