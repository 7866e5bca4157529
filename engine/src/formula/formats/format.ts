import { spend } from "../../expression/runtime/run";
import type { Value } from "../../expression/runtime/value";
import { asNumber, asText, numberFrom } from "../values/coerce";
import { asCriterion } from "../values/criteria";
import { demand } from "../values/errors";
import { absolute, signOf, type Exact } from "../values/numbers";
import { formatAsDate, isDateFormat } from "./date-format";
import { formatAsNumber } from "./number-format";
import { sectionsOf, type Piece } from "./pieces";

const LONGEST_FORMAT = 255;

function isCondition({ code }: Piece): boolean {
  return /^\[[<>=]/.test(code);
}

function formatAsText(text: string, sections: Piece[][]): string {
  const section = sections[3] ?? sections.find((pieces) => pieces.some(({ code }) => code === "@"));
  return section?.map((piece) => (piece.code === "@" ? text : piece.text)).join("") ?? text;
}

/** The section for a number, and whether that leaves its minus sign to be added. */
function sectionFor(number: Exact, sections: Piece[][]): [Piece[], needsSign: boolean] {
  const isNegative = signOf(number) < 0;
  if (sections.flat().some(isCondition)) {
    const meets = (piece: Piece): boolean => asCriterion(piece.code.slice(1, -1)).test(number);
    const section = sections.find((pieces) => pieces.filter(isCondition).every(meets));
    return [
      (section ?? sectionsOf("General")[0]!).filter((piece) => !isCondition(piece)),
      isNegative,
    ];
  }
  const [positive = [], negative, zero] = sections;
  if (isNegative) return negative ? [negative, false] : [positive, true];
  return [signOf(number) === 0 ? (zero ?? positive) : positive, false];
}

/** What TEXT gives. Names of days and months are English, and the decimal mark is a point. */
export function formatted(value: Value, format: string): string {
  demand(format.length <= LONGEST_FORMAT, "The format is too long", "#VALUE!");
  spend(format.length);
  const sections = sectionsOf(format);
  const isText = typeof value === "string" && numberFrom(value) === undefined;
  if (isText || typeof value === "boolean") return formatAsText(asText(value), sections);
  const number = asNumber(value);
  const [pieces, needsSign] = sectionFor(number, sections);
  if (isDateFormat(pieces)) return formatAsDate(number, pieces);
  const text = formatAsNumber(absolute(number), pieces);
  return needsSign && text !== formatAsNumber(0, pieces) ? `-${text}` : text;
}
