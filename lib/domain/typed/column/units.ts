import { endsOf, type Band, type End } from "../band";
import type { ColumnHints } from "./column";

/** Units that convert exactly, each with its size in the first of its family. */
const FAMILIES: Record<string, number>[] = [
  { g: 1, gm: 1, gr: 1, gram: 1, kg: 1000, kilo: 1000, t: 1e6, tonne: 1e6 },
  { oz: 1, ounce: 1, lb: 16, pound: 16 },
  { mm: 1, cm: 10, m: 1000, km: 1e6 },
  { ml: 1, cl: 10, l: 1000, litre: 1000, liter: 1000 },
  { mb: 1, gb: 1000, tb: 1e6 },
  { min: 1, minute: 1, h: 60, hr: 60, hour: 60, day: 1440, week: 10_080 },
  { month: 1, mo: 1, year: 12, yr: 12, y: 12 },
];

function singular(unit: string): string {
  return unit
    .toLowerCase()
    .replace(/\.$/, "")
    .replace(/(?<=..)s$/, "");
}

/**
 * The bands in one unit. `500 g` beside `1 kg` is converted to the unit of the heading, or to one
 * that is asked for. Where units do not convert, only the cells without any are left.
 */
export function inOneUnit(
  bands: Map<string, Band>,
  { heading, askUnit }: ColumnHints,
): Map<string, Band> {
  const units = [
    ...new Set(
      [...bands.values()].flatMap(endsOf).flatMap(({ unit }) => (unit ? singular(unit) : [])),
    ),
  ];
  const family = FAMILIES.find((sizes) => units.every((unit) => Object.hasOwn(sizes, unit)));
  const named = heading
    .split(/[^\p{L}]+/u)
    .map(singular)
    .find((word) => family && Object.hasOwn(family, word) && word !== "min");
  const sizes = new Set([...units, named ?? []].flat().map((unit) => family?.[unit] ?? unit));
  if (sizes.size <= 1) return bands;
  const target = family && (named ?? askUnit?.(units));
  if (!family || !target || !Object.hasOwn(family, target)) {
    return new Map([...bands].filter(([, band]) => endsOf(band).every(({ unit }) => !unit)));
  }
  const convert = (end: End | undefined): End | undefined => {
    if (!end?.unit) return end;
    const size = Number(
      ((end.size * family[singular(end.unit)]!) / family[target]!).toPrecision(15),
    );
    return { ...end, size, text: String(size) };
  };
  return new Map(
    [...bands].map(([text, band]) => [
      text,
      { ...band, low: convert(band.low), high: convert(band.high) },
    ]),
  );
}
