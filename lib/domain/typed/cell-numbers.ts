import { withMark } from "./number";
import { plainDigits } from "./reading";

export type DecimalMark = "point" | "comma";

const NUMERAL = /\d+(?:[.,'’]\d+| \d{3}(?!\d))*/g;
/** Two whole numbers that a comma joins, unless they are as uneven as those of 1,500. */
const LIST_LIKE = /^(?!\d\d?,\d{3}$)[1-9]\d*,\d+$/;
/** What may stand around the numbers or dates of a cell, if that is what the cell is about. */
export const SYNTAX_ONLY = /^(?:[\s<>=≤≥≠!()[\],;%+\-–\p{Sc}]|\.\.|not|and|or|to|between)*$/iu;

/** What a numeral shows of its decimal mark. `1,234` and `1.234` show nothing, and need one. */
type Shape = DecimalMark | "either" | "none";

function shapeOf(numeral: string): Shape {
  const [point, comma] = [withMark(numeral, "."), withMark(numeral, ",")];
  // 1.234.567 may be a code as well as a million.
  const isOpen = point && comma ? point !== comma : /^[1-9]\d{0,2}(\.\d{3}){2}$/.test(numeral);
  if (isOpen) return "either";
  return comma?.includes(".") ? "comma" : point?.includes(".") ? "point" : "none";
}

/** The shapes of a cell's numerals. A condition such as `1,5` may be a list, so it shows nothing. */
export function numberShapes(
  source: string,
  mayBeList: boolean,
): { shape: Shape; numeral: string }[] {
  const text = plainDigits(source);
  if (!isAboutNumbers(text)) return [];
  return (text.match(NUMERAL) ?? []).map((numeral) => {
    const isUnclear = mayBeList && numeral === text && /^[1-9]\d*,\d+$/.test(text);
    return { numeral, shape: isUnclear ? "either" : shapeOf(numeral) };
  });
}

function isAboutNumbers(text: string): boolean {
  const isHalfOpenRange = /^[[(][^.]*[\])]$/.test(text) && !/^\([\d ,]+\)$/.test(text);
  return /^[^=]/.test(text) && !isHalfOpenRange && SYNTAX_ONLY.test(text.replace(NUMERAL, ""));
}

/** Rewrites `1.234,5`, `1 234,5`, `12,50 €`, `(5)` and `5-` as cells are written. */
export function withPlainNumbers(source: string, mark: DecimalMark, mayBeList: boolean): string {
  const text = plainDigits(source);
  if (!/\d/.test(text) || !isAboutNumbers(text)) return source;
  const plain = text.replace(NUMERAL, (numeral) => {
    const isList = mayBeList && numeral === text && mark === "point" && LIST_LIKE.test(text);
    if (isList) return numeral;
    const shape = shapeOf(numeral);
    if (shape === "none" && /[.,]/.test(numeral)) return numeral;
    const isComma = shape === "comma" || (shape === "either" && mark === "comma");
    return withMark(numeral, isComma ? "," : ".") ?? numeral;
  });
  const negative = /^\(\p{Sc}?([\d.]+%?)\)$|^([\d.]+)-$/u.exec(plain);
  if (negative) return `-${negative[1] ?? negative[2]}`;
  return mayBeList ? plain.replace(/ *; */g, ", ") : plain;
}
