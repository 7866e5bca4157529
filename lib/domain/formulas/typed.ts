import { keysOf } from "@engine/formula/syntax/lexer";
import { factText } from "@engine/formula/syntax/print";
import { labelIndex, labelText, type NamedFact } from "./labels";
import { piecesOf, type Piece } from "./pieces";

/** What someone typed or pasted, and what a rule stores for it. */
export interface TypedFormula {
  formula: string;
  /** Each with the place at which its stored text starts in `formula`. */
  pieces: (Piece & { at: number })[];
}

function isSign(piece: Piece | undefined, sign: string): boolean {
  return piece?.kind === "sign" && piece.stored === sign;
}

/** A comma with a digit hard on each side. */
function isInNumber(pieces: Piece[], at: number): boolean {
  const [before, comma, next] = [pieces[at - 1], pieces[at], pieces[at + 1]];
  if (!isSign(comma, ",") || before?.kind !== "number" || next?.kind !== "number") return false;
  return before.end + 1 === next.start;
}

/**
 * Where `;` separates arguments, `1,5` is one and a half. If a comma may mean something else, as in
 * `1,000`, nothing is changed, and the formula's own check asks.
 */
function withCommas(pieces: Piece[]): Piece[] {
  const separates = (piece: Piece, sign: string): boolean =>
    isSign(piece, sign) && piece.within?.name !== "{";
  if (!pieces.some((piece) => separates(piece, ";"))) return pieces;
  const isDecimal = (at: number): boolean => {
    const number = `${pieces[at - 1]?.stored},${pieces[at + 1]?.stored}`;
    const isPlain = /^\d+,\d+$/.test(number) && !/^[1-9]\d{0,2},\d{3}$/.test(number);
    return isInNumber(pieces, at) && isPlain && separates(pieces[at]!, ",");
  };
  const hasOtherCommas = pieces.some((piece, at) => separates(piece, ",") && !isDecimal(at));
  if (hasOtherCommas && pieces.some((_, at) => isInNumber(pieces, at))) return pieces;
  return pieces.map((piece, at) => {
    if (isDecimal(at)) return { ...piece, kind: "number", stored: "." };
    return separates(piece, ";") ? { ...piece, stored: "," } : piece;
  });
}

export function readTyped(typed: string, facts: readonly NamedFact[]): TypedFormula {
  const all = withCommas(piecesOf(typed, facts));
  const kept = isSign(all[0], "=") ? all.slice(1) : all;
  let formula = "";
  const pieces = kept.map((piece, index) => {
    formula += typed.slice(kept[index - 1]?.end ?? piece.start, piece.start).replace(/[^\n]/g, " ");
    const at = formula.length;
    formula += piece.stored;
    return { ...piece, at };
  });
  return { formula, pieces };
}

/** With paths for labels, commas between arguments, straight quotes and no leading `=`. */
export function storedFormula(typed: string, facts: readonly NamedFact[] = []): string {
  return readTyped(typed, facts).formula;
}

function withFacts(
  formula: string,
  facts: readonly NamedFact[],
  name: (fact: NamedFact) => string | undefined,
): string {
  let [shown, done] = ["", 0];
  for (const { start, end, facts: [fact] = [] } of piecesOf(formula, facts, false)) {
    // A path in other letter case is another fact, and must not pass for this one.
    const label = fact && keysOf(formula.slice(start, end)).join(".") === fact.path && name(fact);
    if (!label) continue;
    shown += formula.slice(done, start) + label;
    done = end;
  }
  return shown + formula.slice(done);
}

/** A stored formula with labels for paths: in brackets if bare ones would read back as something else. */
export function shownFormula(formula: string, facts: readonly NamedFact[] = []): string {
  const index = labelIndex(facts);
  const meant = storedFormula(withFacts(formula, facts, ({ path }) => factText(path)));
  const ways = [false, true].map((isBracketed) =>
    withFacts(formula, facts, (fact) => labelText(fact, index, isBracketed)),
  );
  return ways.find((shown) => storedFormula(shown, facts) === meant) ?? formula;
}
