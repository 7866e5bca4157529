import type { DialectName } from "@engine/dialects/names";
import { nameText } from "@engine/feel/syntax/names";

/** What the editor says of a language that imported rules keep, and how it writes in it. */
export interface DialectTraits {
  label: string;
  /** Source that reads the fact at a dotted path. */
  fact(path: string): string;
  /** A source as it stands in a node's sentence. */
  inWords(source: string): string;
  /** What a table's cell can hold, each with its meaning. */
  cellForms: readonly (readonly [form: string, meaning: string])[];
}

const oneLine = (source: string): string => source.trim().replace(/\s+/g, " ");

const COMMON_FORMS = [
  ['"gold"', "is this text"],
  ['"gold", "silver"', "is one of these"],
  [">= 100", "is at least 100; also >, <, <="],
  ["[18..65)", "is from 18 up to, but not, 65"],
  ["> limit", "is above another fact"],
  ["- or empty", "is anything"],
  ["total * 0.1", "as a result: a calculation"],
] as const;

export const DIALECT_TRAITS: Readonly<Record<DialectName, DialectTraits>> = {
  feel: {
    label: "FEEL",
    fact: (path) => path.split(".").map(nameText).join("."),
    inWords: (source) => oneLine(source).replace(/ :: [^,)}\]"]+$|`/g, ""),
    cellForms: [
      ...COMMON_FORMS,
      ['not("gold")', "is anything else"],
      ['< date("2026-01-01")', "is before that day"],
      ['starts with(?, "DE")', "passes a test, where ? is the value"],
    ],
  },
  zen: {
    label: "ZEN",
    fact: (path) => path,
    inWords: oneLine,
    cellForms: [...COMMON_FORMS, ["len($) > 5", "passes a test, where $ is the value"]],
  },
};
