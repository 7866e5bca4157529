import { SYNTAX_ONLY } from "./cell-numbers";
import { daysMeant, MONTHS } from "./date";

export type DateOrder = "day-first" | "month-first";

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
      const meant = daysMeant(date);
      const day = date.includes(".") || order === "day-first" ? meant[0] : meant.at(-1);
      const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
      return `${day}${hour ? `T${String(hours).padStart(2, "0")}${rest}` : ""}`;
    },
  );
}
