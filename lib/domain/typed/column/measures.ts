import { readNumber } from "@engine/table/cells/literal";
import { clipped } from "@engine/words";
import { bandCell, endsOf, readBand, type Band, type End } from "../band";
import { limitInValue } from "../limit-words";
import { isKnownValue, isTableSyntax, storeEach, type ColumnHints, type Stored } from "./column";
import { conditionIn, inPlainForms, isMisread, isUnderstood } from "./stored-text";
import { inOneUnit } from "./units";

function bandsOf(texts: readonly string[], hints: ColumnHints): Map<string, Band> {
  const bands = new Map<string, Band>();
  for (const text of texts) {
    const isList = !hints.compare && hints.mark === "point" && /^\d+,\d+$/.test(text);
    const band = isList || isTableSyntax(text) ? undefined : readBand(text, hints);
    if (band) bands.set(text, band);
  }
  return inOneUnit(bands, hints);
}

function isBackwards({ low, high }: Band): boolean {
  return Boolean(low && high && low.kind !== "time" && low.size > high.size);
}

/** At 17:00 the band from 17:00 has begun, and the band up to 17:00 has ended. */
function handingOver(band: Band, starts: ReadonlySet<number>): Band {
  const { low, high, isSingle } = band;
  if (isSingle || !low || high?.kind !== "time" || !starts.has(high.size % 86_400)) return band;
  return { low, high: { ...high, closed: false } };
}

/** Ranges as people write them, if the column as a whole is one of numbers, dates or times. */
export function storeBands(texts: readonly string[], hints: ColumnHints): Stored {
  const { type, values } = hints;
  const bands = bandsOf(texts, hints);
  const all = [...bands.values()];
  const isClock = all.some((band) => endsOf(band)[0]!.kind !== "number");
  const isMeasured = type === "number" || type === "date";
  const isWorded = (text: string): boolean =>
    !isUnderstood(inPlainForms(text, hints, true), bands.get(text)!);
  const isMostly = (bands.size + texts.filter(isTableSyntax).length) * 2 >= texts.length;
  const hasRange = all.some(({ isSingle, low }) => !isSingle || low!.kind !== "number");
  // Where a program sends the band's name, the name is what must match.
  const isNamed =
    type === "text" &&
    (!isClock ||
      [...bands.keys()].some((text) => isKnownValue(hints, text) && !bands.get(text)!.isSingle));
  const isSentAsDigits = values?.some(
    (value) => typeof value === "string" && readNumber(value) !== undefined,
  );
  const turned = all.filter(isBackwards).length;

  if (!isMeasured && (turned > 0 || (!isMostly && type === "text"))) {
    // Beside 10-5, a 10-20 is a part number too.
    return storeEach([...bands.keys()], (text) =>
      /^\d+-\d+$/.test(text) ? `"${text}"` : undefined,
    );
  }
  if (!isMeasured && (!isMostly || !hasRange || (isNamed && !isSentAsDigits))) return new Map();

  const worded = [...bands.keys()].filter(isWorded);
  if (worded.length === 0) return new Map();
  const starts = new Set(
    all.flatMap(({ low, isSingle }) => (low?.kind === "time" && !isSingle ? [low.size] : [])),
  );
  const cellOf = (text: string): string => {
    const band = bands.get(text)!;
    return bandCell(
      isBackwards(band) ? { low: band.high, high: band.low } : handingOver(band, starts),
    );
  };
  const example = worded.find((text) => !bands.get(text)!.isSingle) ?? worded[0]!;
  const answer = hints.ask("ranges", {
    message: `${hints.heading} holds “${clipped(example, 60)}”, which can stand for ${cellOf(example)}.`,
    suggested: "range",
    isSafe: true,
  });
  if (answer === "text") return storeEach(worded, (text) => JSON.stringify(text));
  const mayBeName = (text: string): boolean =>
    isKnownValue(hints, text) ||
    (!isMeasured && /\p{L}|^\d+-\d+$/u.test(text.replace(/\bto\b/, "")));
  return storeEach(
    worded,
    (text) => cellOf(text) + (mayBeName(text) ? `, ${JSON.stringify(text)}` : ""),
  );
}

/** A cell that looks like a range and cannot be read as one would silently never match. */
export function storeUnreadRanges(
  texts: readonly string[],
  hints: ColumnHints,
  all: readonly string[],
): Stored {
  const looksLikeRange = (text: string): boolean =>
    /\d.*(?:[-–—~]|\b(?:to|until|bis)\b).*\d/u.test(text) ||
    (/\d/.test(text) && limitInValue(text).sign !== undefined);
  const unread = texts.filter((text) => {
    const plain = inPlainForms(text, hints, true);
    return (
      looksLikeRange(text) &&
      !isTableSyntax(text) &&
      !isKnownValue(hints, text) &&
      conditionIn(plain) &&
      isMisread(plain)
    );
  });
  if (unread.length === 0 || hints.type === "text") return new Map();
  const distinct = [...new Set(all)];
  const ranges = distinct
    .map((text) => readBand(text, hints))
    .filter((band) => band && !band.isSingle && !isBackwards(band));
  const isMeasured =
    hints.type === "number" || hints.type === "date" || ranges.length * 2 > distinct.length;
  if (!isMeasured) return new Map();
  hints.ask("ranges", {
    message: `${hints.heading} holds “${clipped(unread[0]!, 60)}”, which looks like a range but cannot be read as one. Write it as in 5-10 or 2026-06-01 to 2026-08-31.`,
    suggested: "text",
    only: "text",
    isSafe: false,
  });
  return storeEach(unread, (text) => JSON.stringify(text));
}

const NO_LIMIT =
  /^(?:[+∞]|inf(?:inity)?|no (?:limit|max(?:imum)?)|unlimited|none|n\/a|max|open|(?:and |or |& )?(?:above|over|up|more)|onwards?)$/i;

/** The cells of a column headed "Weight from", each as a comparison. */
export function storeLimits(texts: readonly string[], hints: ColumnHints): Stored {
  const compare = hints.compare!;
  const bands = bandsOf(texts, hints);
  const isSentAsText =
    hints.type === "text" &&
    texts.every((text) => /^\d+$/.test(text) && text.length === texts[0]!.length);
  return storeEach(texts, (text) => {
    if (NO_LIMIT.test(text)) return "";
    if (isSentAsText) return `${compare} "${text}"`;
    const band = bands.get(text);
    // A row such as "Oversized" among the weights is a name.
    if (!band) return /^\p{L}[\p{L} -]*$/u.test(text) ? JSON.stringify(text) : undefined;
    if (!band.isSingle) return bandCell(band);
    const end: End = { ...band.low!, closed: compare.endsWith("=") };
    if (compare.startsWith(">")) return bandCell({ low: end });
    // The day's last band ends at midnight, which Excel shows as 00:00.
    return bandCell({
      high: end.kind === "time" && end.size === 0 ? { ...end, text: "24:00" } : end,
    });
  });
}
