import { DATES } from "./dates";
import { DAY_COUNTS } from "./day-counts";
import type { FormulaFunction } from "./define";
import { FORMATTING } from "./formatting";
import { INFORMATION } from "./information";
import { INVESTMENTS } from "./investments";
import { LISTS } from "./lists";
import { LOANS } from "./loans";
import { LOGIC } from "./logic";
import { LOOKUPS } from "./lookups";
import { MATHS } from "./maths";
import { NORMAL } from "./normal";
import { STATISTICS } from "./statistics";
import { TEXTS } from "./text";
import { TOTALS } from "./totals";

const ALL = [
  ...[LOGIC, INFORMATION, MATHS, TOTALS, STATISTICS, NORMAL, TEXTS, FORMATTING],
  ...[DATES, DAY_COUNTS, LOANS, INVESTMENTS, LOOKUPS, LISTS],
].flat();

export const FORMULA_FUNCTIONS: ReadonlyMap<string, FormulaFunction> = new Map(
  ALL.map((one) => [one.name, one]),
);

/** Excel has renamed these over the years, and sheets use both names. */
const OTHER_NAMES = new Map(
  Object.entries({
    "CEILING.PRECISE": "CEILING.MATH",
    "FLOOR.PRECISE": "FLOOR.MATH",
    "ISO.CEILING": "CEILING.MATH",
    "FORECAST.LINEAR": "FORECAST",
    "MODE.SNGL": "MODE",
    NORMDIST: "NORM.DIST",
    NORMINV: "NORM.INV",
    NORMSDIST: "NORM.S.DIST",
    NORMSINV: "NORM.S.INV",
    "PERCENTILE.INC": "PERCENTILE",
    "PERCENTRANK.INC": "PERCENTRANK",
    "QUARTILE.INC": "QUARTILE",
    "RANK.EQ": "RANK",
    "STDEV.S": "STDEV",
    STDEVP: "STDEV.P",
    "VAR.S": "VAR",
    VARP: "VAR.P",
  }),
);

/** By its name in capitals. */
export function formulaFunction(name: string): FormulaFunction | undefined {
  return FORMULA_FUNCTIONS.get(OTHER_NAMES.get(name) ?? name);
}
