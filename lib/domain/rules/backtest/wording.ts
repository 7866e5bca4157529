import { counted } from "@engine/words";
import { formatNumber } from "../describe/values";
import type { Fact } from "../facts/fact";
import type { BacktestSummary, Pair, ResultSummary } from "./summary";

const format = (options: Intl.NumberFormatOptions): ((value: number) => string) =>
  new Intl.NumberFormat("en", options).format;

const whole = format({});
const cents = format({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
const fine = format({ maximumSignificantDigits: 12 });
const percent = format({ style: "percent", maximumFractionDigits: 1 });

/** A share that is neither nothing nor all never reads as 0% or 100%. */
export function shareInWords(part: number, all: number): string {
  const share = all === 0 ? 0 : part / all;
  if (share > 0 && share < 0.001) return "under 0.1%";
  return share > 0.999 && share < 1 ? "over 99.9%" : percent(share);
}

/** "312 of 2,000 cases change (15.6%)". */
export function headlineOf({ total, changed }: Pick<BacktestSummary, "total" | "changed">): string {
  if (total === 0) return "There were no cases to run";
  if (changed === 0) return `No change in ${counted(total, "case")}`;
  const verb = changed === 1 ? "changes" : "change";
  return `${whole(changed)} of ${counted(total, "case")} ${verb} (${shareInWords(changed, total)})`;
}

/** Two sums and their difference, with as many decimals as both need. */
export function totalsInWords(
  { before, after }: Pair<number>,
  fact?: Fact,
): Pair<string> & { difference?: string } {
  const fits = (digits: number): boolean =>
    [before, after].every((value) => Number(value.toFixed(digits)) === value);
  const plain = fits(0) ? whole : fits(2) ? cents : fine;
  const write = (value: number): string =>
    fact?.format ? formatNumber(Number(value.toPrecision(12)), fact) : plain(value);
  const size = Math.abs(after - before);
  const share = before > 0 ? `, ${shareInWords(size, before)}` : "";
  const difference = size === 0 ? undefined : `${after > before ? "+" : "−"}${write(size)}${share}`;
  return { before: write(before), after: write(after), difference };
}

/** "41,200 → 47,950 (+6,750, 16.4%)", or "changes in 12 cases" for what is not a number. */
export function changeInWords({ total, changed }: ResultSummary, fact?: Fact): string {
  const cases = changed === 0 ? "no change" : `changes in ${counted(changed, "case")}`;
  if (!total) return cases;
  const { before, after, difference } = totalsInWords(total, fact);
  return difference ? `${before} → ${after} (${difference})` : `${before}, ${cases}`;
}
