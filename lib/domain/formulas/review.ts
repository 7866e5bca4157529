import { ExpressionError } from "@engine/expression/error";
import type { Span } from "@engine/expression/syntax/tree";
import { analyzeFormula, formulaForLeaf, type FormulaOptions } from "@engine/formula/formula";
import { factText } from "@engine/formula/syntax/print";
import { isLookupPath, referenceAt } from "@engine/lookups/names";
import { OWN_FUNCTIONS } from "@engine/tree/check";
import { listed, quoted } from "@engine/words";
import type { Fact } from "../rules/facts/fact";
import { similarFact } from "../rules/facts/similar";
import { labelIndex, type NamedFact } from "./labels";
import { isHidden, type Piece } from "./pieces";
import { readTyped, type TypedFormula } from "./typed";

/** Something to tell the writer, with its place in what they typed. */
export interface Remark extends Span {
  message: string;
  /** An error keeps the formula from running at all. */
  severity: "error" | "warning";
}

export interface Review {
  remarks: Remark[];
  /** For the sample, if there is one and the formula has a result for it. */
  value?: unknown;
  /** Why it has none. */
  failure?: string;
}

export interface ReviewSetting extends Pick<FormulaOptions, "timeZone" | "shared"> {
  facts: readonly NamedFact[];
  sample?: object;
  /** A condition must give TRUE or FALSE. */
  wants?: "test" | "value";
  /** In a table's condition: the column's formula, which `?` stands for. */
  input?: string;
}

/** Small enough that no formula makes typing stutter. */
const LIMITS = { steps: 300_000, milliseconds: 200 };

function typedSpan({ pieces }: TypedFormula, { start, end }: Span): Span {
  const first = pieces.findLast(({ at }) => at <= start);
  const last = pieces.findLast(({ at }) => at < end);
  return { start: first?.start ?? 0, end: Math.max(first?.end ?? 0, last?.end ?? 0) };
}

function unknownFact(name: string, facts: readonly NamedFact[]): string {
  const similar = similarFact(name, facts as readonly Fact[]);
  if (similar) return `There is no fact called ${quoted(name)}. Did you mean ${similar.label}?`;
  if (/^\$?[A-Z]{1,2}\$?\d+$/.test(name))
    return `${name} looks like a cell. Write the name of a fact in its place.`;
  return `There is no fact called ${quoted(name)}. Add it to the facts, or put text in double quotes.`;
}

function isUnlisted(piece: Piece | undefined, facts: readonly NamedFact[]): piece is Piece {
  if (piece?.kind !== "fact" || piece.facts?.length || /^(and|or)$/i.test(piece.stored))
    return false;
  const isRelated = ({ path, type }: NamedFact): boolean =>
    path.startsWith(`${piece.stored}.`) ||
    (piece.stored.startsWith(`${path}.`) && (type === "list" || type === "object"));
  return !facts.some(isRelated);
}

/** What is wrong with the names. Several words in a row are taken for one label. */
function nameRemarks(typed: string, pieces: Piece[], facts: readonly NamedFact[]): Remark[] {
  const remarks: Remark[] = [];
  const isWord = (piece?: Piece): boolean =>
    piece?.kind === "fact" && !/^(and|or)$/i.test(piece.stored);
  for (let at = 0; at < pieces.length; at++) {
    const words = [pieces[at]!];
    while (isWord(words[0]) && isWord(pieces[at + 1])) words.push(pieces[++at]!);
    const { start, facts: meant = [] } = words[0]!;
    const { end } = words.at(-1)!;
    const name = typed.slice(start, end);
    const add = (severity: Remark["severity"], message: string): unknown =>
      remarks.push({ message, severity, start, end });
    if (meant.length > 1) {
      const paths = listed(
        meant.map(({ path }) => factText(path)),
        "or",
      );
      add("error", `Several facts are called ${quoted(name)}. Write ${paths}.`);
    } else if (isHidden(words[0]!)) {
      add("warning", `A name in this formula hides the fact ${name}. Choose another name.`);
    } else if (words.some((word) => isUnlisted(word, facts))) {
      if (words.length > 1) add("error", unknownFact(name, facts));
      else if (facts.length > 0) add("warning", unknownFact(name, facts));
    }
  }
  return remarks;
}

/** Without a line and column, which count in the stored text, and with a label for a path. */
export function errorInWords(
  { reason, hint }: ExpressionError,
  facts: readonly NamedFact[],
): string {
  const [, path, where = ""] = /^The fact (.+?) is missing( in item \d+)?$/.exec(reason) ?? [];
  if (path === undefined) return `${reason}. ${hint ?? ""}`.trim();
  return `${labelIndex(facts).byPath.get(path)?.label ?? path} has no value${where}.`;
}

/** Checks what someone is typing, and works it out for the sample. */
export function reviewFormula(typed: string, setting: ReviewSetting): Review {
  const { facts, sample, wants, timeZone, shared, input } = setting;
  const read = readTyped(typed, facts);
  if (read.formula === "") return { remarks: [] };
  const remarks = nameRemarks(typed, read.pieces, facts);
  if (remarks.some(({ severity }) => severity === "error")) return { remarks };
  let isRunning = false;
  try {
    const options = { timeZone, functions: OWN_FUNCTIONS, shared, limits: LIMITS };
    const analysis = analyzeFormula(read.formula, options, { input });
    const compiled = formulaForLeaf(read.formula, options, analysis);
    const lookups = analysis.reads.filter(isLookupPath);
    const needsFacts = analysis.reads.length > lookups.length || analysis.usesInput;
    const given = sample ?? (needsFacts ? undefined : {});
    const isLoading = lookups.some((path) => shared?.(referenceAt(path).key) == null);
    const needsClient = read.pieces.some(
      ({ kind, stored }) => kind === "function" && stored.startsWith("app."),
    );
    if (!given || isLoading || needsClient) return { remarks };
    isRunning = true;
    return { remarks, value: wants === "test" ? compiled.test(given) : compiled.evaluate(given) };
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    const message = errorInWords(error, facts);
    if (isRunning) return { remarks, failure: message };
    return { remarks: [{ message, severity: "error", ...typedSpan(read, error) }, ...remarks] };
  }
}
