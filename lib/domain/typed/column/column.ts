import type { FactType } from "../../rules/facts/fact";
import type { Habits } from "../band";
import type { Ask } from "../doubt";
import type { Sign } from "../limit-words";

/** What is known of a column of cells, besides their texts. */
export interface ColumnHints extends Habits {
  heading: string;
  /** Of the column's fact, if that is known. */
  type?: FactType;
  /** Values that the fact is known to take. */
  values?: readonly (string | number)[];
  /** Makes each cell a limit. */
  compare?: Sign;
  /** The texts that Excel holds as text, and whether their cells have the format Text. */
  heldAsText?: ReadonlyMap<string, boolean>;
  /** The cells are headings or section names, such as "Zone 1", rather than bare values. */
  isLabels?: boolean;
  /** Is told the units that the cells mix, and says which one the fact counts in. */
  askUnit?: (units: string[]) => string;
  ask: Ask;
}

/** The stored cell for each text that a reader knows what to do with. */
export type Stored = Map<string, string>;

export function storeEach(
  texts: readonly string[],
  store: (text: string) => string | undefined,
): Stored {
  const stored: Stored = new Map();
  for (const text of texts) {
    const cell = store(text);
    if (cell !== undefined) stored.set(text, cell);
  }
  return stored;
}

/** Written in the table's own syntax, which its author has chosen and which stays as it is. */
export function isTableSyntax(text: string): boolean {
  return /^(?:=(?![<>])|!=|<>|≠|not ?\(|["“'‘][^]*["”'’]$|null$|nil$|[[\](].*\.\..*[[\])]$)/i.test(
    text,
  );
}

export function isKnownValue({ values }: ColumnHints, text: string): boolean {
  return values?.includes(text) ?? false;
}
