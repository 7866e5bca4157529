import { toNumber } from "../../expression/runtime/numbers/kinds";
import { formatDate } from "../../expression/time/java-format";
import { DAY, HOUR, MINUTE } from "../../expression/time/zone";
import { wallOfSerial } from "../values/dates";
import { times, type Exact } from "../values/numbers";
import { failFormat, type Piece } from "./pieces";

const UNIT = /^\[?([ymdhs])/;
const ELAPSED: Record<string, number> = { h: HOUR, m: MINUTE, s: 1000 };
/** A sheet's codes by their length, as the engine's date patterns spell them. */
const PATTERNS: Record<string, string[]> = {
  y: ["yy", "yy", "yyyy"],
  m: ["M", "MM", "MMM", "MMMM"],
  d: ["d", "dd", "EEE", "EEEE"],
  h: ["H", "HH"],
  s: ["s", "ss"],
  minute: ["m", "mm"],
  halfDayHour: ["h", "hh"],
};

function unitOf({ code }: Piece): string | undefined {
  return UNIT.exec(code)?.[1];
}

export function isDateFormat(pieces: Piece[]): boolean {
  return pieces.some(unitOf);
}

/** `m` is the minute after an hour or before a second, and otherwise the month. */
function isMinute(pieces: Piece[], at: number): boolean {
  const before = pieces.slice(0, at).findLast(unitOf);
  const after = pieces.slice(at + 1).find(unitOf);
  const isBeside = (before && unitOf(before) === "h") || (after && unitOf(after) === "s");
  return pieces[at]!.code.length <= 2 && isBeside === true;
}

export function formatAsDate(serial: Exact, pieces: Piece[]): string {
  const wall = wallOfSerial(serial);
  const hasHalves = pieces.some(({ code }) => code.startsWith("a"));
  let decimals = 0;
  const shown = pieces.map((piece, at) => {
    const { code, text } = piece;
    if (
      code === "#" ||
      code === "?" ||
      (code === "0" && !/^[.0]$/.test(pieces[at - 1]?.code ?? ""))
    ) {
      failFormat(pieces);
    }
    if (code === "0") return formatDate(wall, "SSS")[decimals++] ?? "0";
    if (code === "am/pm") return formatDate(wall, "a");
    if (code === "a/p") return text[formatDate(wall, "a") === "AM" ? 0 : 2];
    let unit = unitOf(piece);
    if (!unit) return text;
    if (code.startsWith("[")) {
      const elapsed = Math.round(toNumber(times(serial, DAY))) / ELAPSED[unit]!;
      return String(Math.trunc(elapsed)).padStart(code.length - 2, "0");
    }
    if (code === "mmmmm") return formatDate(wall, "MMM")[0];
    if (unit === "m" && isMinute(pieces, at)) unit = "minute";
    if (unit === "h" && hasHalves) unit = "halfDayHour";
    const patterns = PATTERNS[unit]!;
    return formatDate(wall, patterns[code.length - 1] ?? patterns.at(-1)!);
  });
  return shown.join("");
}
