import { Decimal } from "../../expression/runtime/numbers/decimal";
import { toDecimal } from "../../expression/runtime/numbers/kinds";
import { numberText, settled, type Exact } from "../values/numbers";
import { failFormat, type Piece } from "./pieces";

/** What each placeholder shows where there is no digit. */
const PADDING: Record<string, string> = { "0": "0", "#": "", "?": " " };

function isDigit(piece: Piece | undefined): boolean {
  return piece !== undefined && Object.hasOwn(PADDING, piece.code);
}

/** Fills from the right. The first placeholder takes all the digits that are left. */
function wholePart(digits: string, pieces: Piece[], isGrouped: boolean): string {
  const first = pieces.findIndex(isDigit);
  const waiting = [...digits];
  let count = 0;
  const place = (digit: string): string =>
    /\d/.test(digit) && count++ > 0 && count % 3 === 1 && isGrouped ? `${digit},` : digit;
  const rest = (): string => waiting.splice(0).reverse().map(place).reverse().join("");
  let text = first < 0 ? rest() : "";
  for (let at = pieces.length - 1; at >= 0; at--) {
    const piece = pieces[at]!;
    text = (isDigit(piece) ? place(waiting.pop() ?? PADDING[piece.code]!) : piece.text) + text;
    if (at === first) text = rest() + text;
  }
  return text;
}

function fractionPart(digits: string, pieces: Piece[]): string {
  const waiting = [...digits.replace(/0+$/, "")];
  const filled = (piece: Piece): string =>
    isDigit(piece) ? (waiting.shift() ?? PADDING[piece.code]!) : piece.text;
  return pieces.map(filled).join("");
}

function placesIn(pieces: Piece[]): number {
  const point = pieces.findIndex(({ code }) => code === ".");
  return point < 0 ? 0 : pieces.slice(point).filter(isDigit).length;
}

function plain(size: Decimal, pieces: Piece[], isGrouped: boolean): string {
  const point = pieces.findIndex(({ code }) => code === ".");
  const digits = size.toScale(placesIn(pieces), "half_up").toPlainText();
  const [whole = "", fraction = ""] = digits.split(".");
  const before = wholePart(
    whole.replace(/^0$/, ""),
    point < 0 ? pieces : pieces.slice(0, point),
    isGrouped,
  );
  return point < 0 ? before : before + fractionPart(fraction, pieces.slice(point));
}

function scientific(size: Decimal, pieces: Piece[], at: number): string {
  const mantissa = pieces.slice(0, at);
  const places = placesIn(mantissa);
  const step = Math.max(1, mantissa.filter(isDigit).length - places);
  const shifted = (by: number): Decimal => new Decimal(size.units, size.scale + by);
  let power = size.units ? Math.floor((size.precision - 1 - size.scale) / step) * step : 0;
  if (shifted(power).toScale(places, "half_up").precision > places + step) power += step;
  const [letter = "", plus] = pieces[at]!.text;
  const sign = power < 0 ? "-" : plus === "+" ? "+" : "";
  const exponent = wholePart(String(Math.abs(power)), pieces.slice(at + 1), false);
  return plain(shifted(power), mantissa, false) + letter + sign + exponent;
}

/** For a number without its sign. A comma between digits groups them, and one after them divides. */
export function formatAsNumber(size: Exact, written: Piece[]): string {
  if (!written.some(isDigit)) {
    const isGeneral = (code: string): boolean => code === "general" || code === "@";
    return written.map(({ code, text }) => (isGeneral(code) ? numberText(size) : text)).join("");
  }
  const pieces: Piece[] = [];
  let [shift, isGrouped] = [0, false];
  written.forEach((piece, at) => {
    if (piece.code === "/" && written[at + 1]?.code === "?") failFormat(written);
    if (piece.code === "%") shift -= 2;
    if (piece.code !== "," || !isDigit(pieces.at(-1))) pieces.push(piece);
    else if (isDigit(written[at + 1])) isGrouped = true;
    else shift += 3;
  });
  const { units, scale } = toDecimal(settled(size));
  const scaled = new Decimal(units, scale + shift);
  const exponent = pieces.findIndex(({ code }) => code.startsWith("e"));
  return exponent < 0 ? plain(scaled, pieces, isGrouped) : scientific(scaled, pieces, exponent);
}
