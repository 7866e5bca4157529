import { PARTS } from "../../expression/time/calendar";
import { DAY, wallDay } from "../../expression/time/zone";
import { failUnsupported } from "../values/kinds";
import { offsetText, type Moment } from "./moment";

const MONTHS =
  "January February March April May June July August September October November December";
const DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday";

const SHORTHANDS: Record<string, string> = {
  D: "%m/%d/%y",
  x: "%m/%d/%y",
  F: "%Y-%m-%d",
  v: "%e-%b-%Y",
  R: "%H:%M",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
  r: "%I:%M:%S %p",
  c: "%a %b %e %T %Y",
  h: "%b",
  "+": "%FT%T%.f%:z",
};

export function dayOfYear(wall: number): number {
  return Math.floor((wall - wallDay(PARTS.year(wall), 1, 1)) / DAY) + 1;
}

/** A week belongs to the year of its Thursday. */
function thursdayOf(wall: number): number {
  return wall + (4 - PARTS.weekday(wall)) * DAY;
}

export function weekOfYear(wall: number): number {
  return Math.ceil(dayOfYear(thursdayOf(wall)) / 7);
}

const hourOf12 = (wall: number): number => PARTS.hour(wall) % 12 || 12;

const NUMBERS: Record<string, [read: (wall: number) => number, width: number, pad?: string]> = {
  Y: [PARTS.year, 4],
  y: [(wall) => PARTS.year(wall) % 100, 2],
  G: [(wall) => PARTS.year(thursdayOf(wall)), 4],
  q: [PARTS.quarter, 1],
  m: [PARTS.month, 2],
  d: [PARTS.day, 2],
  e: [PARTS.day, 2, " "],
  j: [dayOfYear, 3],
  V: [weekOfYear, 2],
  u: [PARTS.weekday, 1],
  w: [(wall) => PARTS.weekday(wall) % 7, 1],
  H: [PARTS.hour, 2],
  k: [PARTS.hour, 2, " "],
  I: [hourOf12, 2],
  l: [hourOf12, 2, " "],
  M: [PARTS.minute, 2],
  S: [PARTS.second, 2],
};
const PADS: Record<string, string> = { "-": "", _: " ", 0: "0" };

function wordsFor(code: string, moment: Moment): string | undefined {
  const digits = String(moment.nanos).padStart(9, "0");
  const [, dot, count] = /^(\.?)([369])f$/.exec(code) ?? [];
  if (count) return dot + digits.slice(0, Number(count));
  const month = MONTHS.split(" ")[moment.part("month") - 1] ?? "";
  const day = DAYS.split(" ")[moment.part("weekday") - 1] ?? "";
  const half = moment.part("hour") < 12 ? "AM" : "PM";
  const words: Record<string, string | undefined> = {
    B: month,
    b: month.slice(0, 3),
    A: day,
    a: day.slice(0, 3),
    p: half,
    P: half.toLowerCase(),
    f: digits,
    ".f": moment.nanos ? `.${digits.replace(/(000)+$/, "")}` : "",
    z: offsetText(moment.offset, ""),
    ":z": offsetText(moment.offset, ":"),
    Z: /^(Etc\/)?UTC$/.test(moment.zone) ? "UTC" : undefined,
    s: String(moment.second / 1000),
    t: "\t",
    n: "\n",
    "%": "%",
  };
  return words[code];
}

/** By a pattern of strftime, such as `%Y-%m-%d`. */
export function formatted(moment: Moment, pattern: string): string {
  if (!moment.isValid) return String(moment);
  return pattern.replace(/%([-_0]?)(\.?[369]?f|:z|[^]?)/g, (whole, flag: string, code: string) => {
    const [read, width = 0, pad = "0"] = NUMBERS[code] ?? [];
    if (read) return String(read(moment.wall)).padStart(width, PADS[flag] ?? pad);
    const longer = SHORTHANDS[code];
    const text = longer ? formatted(moment, longer) : wordsFor(code, moment);
    const hint = "Give a pattern such as %Y-%m-%d %H:%M %:z.";
    return text ?? failUnsupported(`write ${whole} of this date`, hint);
  });
}
