import { fieldsOf, MONTHS, WEEKDAYS, type Field } from "./java-format";
import { HOUR, instantOfWallClock, MINUTE, parseOffset, wallDay } from "./zone";

const ZONE = /^(?:(?:GMT|UTC)?[+-]\d\d?(?::?\d\d)?|GMT|UTC|Z)/;
const NUMBER = /^-?\d+/;
const LONGEST_FIELD = 20;

function namesOf(letter: string, width: number): string[] | undefined {
  if ("ML".includes(letter) && width > 2) return MONTHS;
  return { E: WEEKDAYS, a: ["AM", "PM"], G: ["AD", "BC"] }[letter];
}

function isNumber(field: Field | undefined): boolean {
  return (
    typeof field === "object" &&
    !namesOf(field.letter, field.width) &&
    !"zZX".includes(field.letter)
  );
}

/** The field's value, where names count from 1, and the length of its text. */
function readField(
  text: string,
  letter: string,
  width: number,
  isPacked: boolean,
): [number, number] | undefined {
  const names = namesOf(letter, width);
  if (names) {
    const spellings = [...names, ...names.map((name) => name.slice(0, 3))];
    const at = spellings.findIndex((name) => text.toLowerCase().startsWith(name.toLowerCase()));
    return at < 0 ? undefined : [(at % names.length) + 1, spellings[at]?.length ?? 0];
  }
  const isZone = "zZX".includes(letter);
  const [found] =
    (isZone ? ZONE.exec(text) : NUMBER.exec(isPacked ? text.slice(0, width) : text)) ?? [];
  const value = isZone ? parseOffset(found ?? "") : Number(found);
  return found && value !== undefined ? [value, found.length] : undefined;
}

/** Two digits mean the year that lies within 80 years before now and 20 after. */
function fullYear(digits: number, now: number): number {
  const earliest = new Date(now).getUTCFullYear() - 80;
  return earliest + ((((digits - earliest) % 100) + 100) % 100);
}

function assemble(values: Record<string, number>, zone: string | undefined): number {
  const { y, Y, M, L, d = 1, D, H, k, K, h = 0, a = 1, m = 0, s = 0, S = 0, z, Z, X } = values;
  const year = y ?? Y ?? 1970;
  const day = D === undefined ? wallDay(year, M ?? L ?? 1, d) : wallDay(year, 1, D);
  const hour = H ?? (k === 24 ? 0 : k) ?? (K ?? (h === 12 ? 0 : h)) + (a - 1) * 12;
  const wall = day + hour * HOUR + m * MINUTE + s * 1000 + S;
  const offset = z ?? Z ?? X;
  return offset === undefined ? instantOfWallClock(wall, zone) : wall - offset;
}

/** As lenient as Java's SimpleDateFormat: fields roll over, and text after the end is ignored. */
export function parseDate(
  text: string,
  format: string,
  now: number,
  zone?: string,
): number | undefined {
  const fields = fieldsOf(format);
  const values: Record<string, number> = {};
  let at = 0;
  for (const [index, field] of fields.entries()) {
    if (typeof field === "string") {
      if (!text.startsWith(field, at)) return undefined;
      at += field.length;
      continue;
    }
    while (text[at] === " " || text[at] === "\t") at++;
    const { letter, width } = field;
    const read = readField(
      text.slice(at, at + LONGEST_FIELD),
      letter,
      width,
      isNumber(fields[index + 1]),
    );
    if (!read) return undefined;
    const [value, length] = read;
    values[letter] =
      "yY".includes(letter) && width <= 2 && length === 2 ? fullYear(value, now) : value;
    at += length;
  }
  return assemble(values, zone);
}
