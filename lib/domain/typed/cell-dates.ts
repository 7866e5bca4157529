import { SYNTAX_ONLY } from "./cell-numbers";

export type DateOrder = "day-first" | "month-first";

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const MONTH = `(?:${MONTHS.join("|")})[a-z]{0,6}\\.?`;
const FORMS = [
  String.raw`\d\d?/\d\d?/(?:\d{4}|\d\d)`,
  String.raw`\d\d?\.\d\d?\.\d{4}`,
  String.raw`\d\d?-\d\d?-\d{4}`,
  String.raw`\d{4}/\d\d?/\d\d?`,
  String.raw`\d\d?[ -]${MONTH}[ -](?:\d{4}|\d\d)`,
  String.raw`${MONTH} \d\d?, \d{4}`,
];
const LOCAL_DATE = new RegExp(
  String.raw`(?<!\d)(${FORMS.join("|")})(?!\d)(?: (\d\d?)(:\d\d(?::\d\d)?)(?: ?([ap])m)?)?`,
  "gi",
);

function datesIn(text: string): string[] {
  if (text.length < 6 || text.startsWith("=")) return [];
  const dates = [...text.matchAll(LOCAL_DATE)].map((match) => match[1]!);
  return dates.length > 0 && SYNTAX_ONLY.test(text.replace(LOCAL_DATE, "")) ? dates : [];
}

/** What each date in a cell shows of its order: `31/01/2025` shows it, `01/02/2025` needs it. */
export function dateShapes(text: string): { shape: DateOrder | "either" | "none"; date: string }[] {
  return datesIn(text).map((date) => {
    const [a = 0, b = 0] = /^(\d\d?)[/-](\d\d?)[/-]/.exec(date)?.slice(1).map(Number) ?? [];
    if (a === b) return { date, shape: "none" };
    return { date, shape: a > 12 ? "day-first" : b > 12 ? "month-first" : "either" };
  });
}

/** Rewrites `31/01/2025`, `31.01.2025` and `31 Jan 2025` as `2025-01-31`. */
export function withIsoDates(text: string, order: DateOrder): string {
  if (datesIn(text).length === 0) return text;
  return text.replace(
    LOCAL_DATE,
    (_all, date: string, hour?: string, rest?: string, half?: string) => {
      const [year, month, day] = partsOf(date, order);
      // Excel's own rule for years of two digits.
      const century = year >= 100 ? 0 : year < 30 ? 2000 : 1900;
      const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
      return `${year + century}-${two(month)}-${two(day)}${hour ? `T${two(hours)}${rest}` : ""}`;
    },
  );
}

const two = (part: number): string => String(part).padStart(2, "0");

function partsOf(date: string, order: DateOrder): [year: number, month: number, day: number] {
  const [a = 0, b = 0, c = 0] = date.match(/\d+/g)?.map(Number) ?? [];
  const name = /[a-z]{3}/i.exec(date)?.[0].toLowerCase();
  if (name) return [b, MONTHS.indexOf(name) + 1, a];
  if (a > 99) return [a, b, c];
  return date.includes(".") || order === "day-first" ? [c, b, a] : [c, a, b];
}
