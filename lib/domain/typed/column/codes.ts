import { readNumber } from "@engine/table/cells/literal";
import { clipped } from "@engine/words";
import { storeEach, type ColumnHints, type Stored } from "./column";
import { namesAmount, namesCode, namesPostcode } from "./headings";

const NUMERAL = /^[+-]?\d[\d.]*(?:e[+-]?\d+)?$/i;

/** Reading it as a number would change its characters. */
function isFragile(text: string): boolean {
  const number = readNumber(text);
  return number !== undefined && String(number) !== text;
}

/** Whether the column's numerals are codes. Undefined where nothing suggests that they might be. */
function looksLikeCodes(
  numerals: string[],
  texts: readonly string[],
  hints: ColumnHints,
): boolean | undefined {
  const { heading, type, heldAsText } = hints;
  const fragile = numerals.filter(isFragile);
  if (type === "number" || type === "date") return undefined;
  if (type === "text" && !texts.some((text) => /^[<>≤≥[]/.test(text))) return true;
  if (namesAmount(heading))
    return fragile.some((text) => heldAsText?.get(text)) ? false : undefined;
  const isCode = (text: string): boolean =>
    /^\+\d+$|^\d+E\d+$|^0\d+$|^\d{16,}$/.test(text) ||
    (heldAsText?.get(text) ?? false) ||
    (/^\d{12,}$/.test(text) && !text.endsWith("000"));
  const isSigned = numerals.some((text) => text.startsWith("-"));
  if (!isSigned && numerals.some(isCode)) return true;
  if (fragile.length === 0) return undefined;
  const written = new Set(numerals);
  const hasTwin = (text: string): boolean =>
    /\./.test(String(Number(text))) && written.has(String(Number(text)));
  const isVersion = (text: string): boolean => /^\d+\.\d+\.\d{1,2}$/.test(text);
  if (namesCode(heading) || numerals.some(isVersion)) return true;
  if (fragile.some((text) => heldAsText?.has(text))) return true;
  return fragile.some(hasTwin) ? true : undefined;
}

/** Puts quotes round the numerals of a column of codes, so that `1.10` and `+44` stay what they are. */
export function storeCodes(
  texts: readonly string[],
  hints: ColumnHints,
  isCondition: boolean,
): Stored {
  const numerals = texts.filter((text) => NUMERAL.test(text));
  // A condition 10115 matches both the number and the text, and so loses nothing.
  const changed = numerals.filter(
    (text) => readNumber(text) !== undefined && !(isCondition && /^[1-9]\d*$|^0$/.test(text)),
  );
  const likely = changed.length > 0 ? looksLikeCodes(numerals, texts, hints) : undefined;
  if (likely === undefined) return new Map();
  const example = changed.find(isFragile) ?? changed[0]!;
  const answer = hints.ask("codes", {
    message: `${hints.heading} holds values such as ${clipped(example, 40)}, which may be codes or numbers.`,
    suggested: likely ? "text" : "number",
    isSafe: true,
  });
  const quoted = hints.type === "text" ? numerals : changed;
  return storeEach(answer === "text" ? quoted : [], (text) => JSON.stringify(text));
}

const DIGIT_BAND = /^(\d{2,8}) ?(?:[-–—~〜～]|to|bis|\.\.) ?(\d{2,8})$/;
const DISTRICT_BAND = /^([A-Z]{1,2})(\d\d?) ?[-–] ?\1?(\d\d?)$/;

/** Every text that begins with something from `from` to `to`: 01500-1234 lies in 010 to 027. */
function prefixRange(from: string, to: string): string {
  const [, kept = "", last = ""] = /^(.*?)([^9Z]?)[9Z]*$/.exec(to) ?? [];
  const next = last ? kept + String.fromCharCode(last.charCodeAt(0) + 1) : undefined;
  const end = next?.padEnd(/^\d+$/.test(to) ? to.length : 0, "0");
  return end ? `["${from}".."${end}")` : `>= "${from}"`;
}

const DISTRICT = /^[A-Z]{1,2}\d[A-Z\d]?$/;
const AREA = /^([A-Z]{1,2}) ?\*$/;
const WHOLE_BRITISH = /^[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}$/i;
/** In central London a letter follows the number, as in SW1A. */
const LETTERED = /^(?:EC[1-4]|WC[12]|(?:E|N|NW|SE|SW|W)1)$/;

/** A British district, and the whole postcodes in it. */
function district(name: string): string[] {
  const lettered = LETTERED.test(name) ? [`["${name}A".."${name}ZZ"]`] : [];
  return [name, `["${name} 0".."${name} :")`, ...lettered];
}

/** Bands of postcodes, which arrive as text and may begin with a zero. */
export function storePostcodes(texts: readonly string[], hints: ColumnHints): Stored {
  const { heading, type, values = [] } = hints;
  const bands = texts
    .flatMap((text) => text.split(/ ?[,;] ?/))
    .flatMap((item) => DIGIT_BAND.exec(item)?.slice(1, 3) ?? []);
  const isEven = bands.length > 0 && bands.every((end) => end.length === bands[0]!.length);
  const hasZero = isEven && bands.some((end) => /^0\d{2}/.test(end));
  const isSentAsDigits =
    isEven &&
    values.some(
      (value) => typeof value === "string" && /^\d{3}/.test(value) && !DIGIT_BAND.test(value),
    );
  if (type === "number" || !(namesPostcode(heading) || hasZero || isSentAsDigits)) return new Map();
  const meetsWhole =
    values.some((value) => WHOLE_BRITISH.test(String(value))) ||
    texts.some((text) =>
      text.split(/ ?[,;] ?/).some((it) => DISTRICT_BAND.test(it) || AREA.test(it)),
    );

  function storeItem(item: string): string[] | undefined {
    const [, from = "", to = ""] = DIGIT_BAND.exec(item) ?? [];
    if (from && from.length === to.length && from <= to) {
      return [prefixRange(from, to), ...(type || hasZero ? [] : [`[${from}..${to}]`])];
    }
    const prefix = /^(\d{1,6})[*x]+$/i.exec(item)?.[1];
    if (prefix) return [prefixRange(prefix, prefix)];
    const area = AREA.exec(item)?.[1];
    if (area) return [`["${area}0".."${area}:")`];
    if (meetsWhole && DISTRICT.test(item)) return district(item);
    const [, letters, first, last] = DISTRICT_BAND.exec(item) ?? [];
    const count = Number(last) - Number(first) + 1;
    if (!(count > 0)) return undefined;
    return Array.from({ length: count }, (_, at) => `${letters}${Number(first) + at}`).flatMap(
      district,
    );
  }
  const stored = storeEach(texts, (text) => {
    const items = text.split(/ ?[,;] ?/);
    const cells = items.map(storeItem);
    if (!cells.some(Boolean)) return undefined;
    return cells.flatMap((cell, at) => cell ?? JSON.stringify(items[at])).join(", ");
  });
  if (stored.size === 0) return stored;
  // Beside ranges of texts, a lone 10115 must be a text too.
  const singles = storeEach(texts, (text) =>
    /^\d+$/.test(text) ? `"${text}"${type || hasZero ? "" : `, ${text}`}` : undefined,
  );
  return new Map([...singles, ...stored]);
}
