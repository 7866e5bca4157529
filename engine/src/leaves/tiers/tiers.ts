import { z } from "zod";
import { Run, within } from "../../expression/runtime/run";
import { toNumber } from "../../expression/runtime/numbers/kinds";
import { minus, rounded, sumOf, times, type Exact } from "../../formula/values/numbers";
import { timeZoneField } from "../time-zone";

export const TIER_METHODS = ["graduated", "volume", "rate"] as const;

/** Null stands for a box that is still empty. */
const band = z.object({ from: z.number().nullable(), rate: z.number().nullable() });

export const tiersSchema = z.object({
  /** A formula. */
  amount: z.string("choose the amount"),
  /** Each part at its band's rate; the whole at the rate reached; or only that rate. */
  method: z.enum(TIER_METHODS),
  /** A rate of 5 is 5% of the amount, or 5 for each unit of it. */
  rates: z.enum(["percent", "each"]),
  /** Whether an amount that equals a threshold is in that band, or must be above it. */
  edge: z.enum(["from", "above"]).default("from"),
  bands: z.array(band).max(1000),
  key: z.string("name the fact to set"),
  decimals: z.int().min(0).max(10).optional(),
  timeZone: timeZoneField,
});

/** The fields of a `floe.Tiers` leaf. */
export type Tiers = z.infer<typeof tiersSchema>;

export interface Band {
  from: number;
  rate: number;
}

/** What one band, counted from 1, adds to the result: `gives` for this `part` of the amount. */
export type Share = { band: number; part: number; gives: number };

const EXACT = { numbers: "decimal" } as const;

/** Works in exact decimals, and rounds only the total. The bands must rise. */
export function applyBands(
  { method, rates, edge, decimals }: Tiers,
  bands: readonly Band[],
  amount: number,
): { result: number; shares: Share[] } {
  const reached = bands.findLastIndex(({ from }) =>
    edge === "from" ? amount >= from : amount > from,
  );
  const counting =
    method === "graduated" ? bands.slice(0, reached + 1).keys() : reached < 0 ? [] : [reached];
  return within(new Run(EXACT), () => {
    const worked = Array.from(counting, (at): [number, Exact, Exact] => {
      const { from, rate } = bands[at]!;
      const part =
        method === "graduated" ? minus(at < reached ? bands[at + 1]!.from : amount, from) : amount;
      const factor = rates === "percent" ? times(rate, 0.01) : rate;
      return [at, part, method === "rate" ? factor : times(part, factor)];
    });
    const total = sumOf(worked.map(([, , gives]) => gives));
    const isRounded = decimals !== undefined && method !== "rate";
    return {
      result: toNumber(isRounded ? rounded(total, decimals, "half_up") : total),
      shares: worked.map(([at, part, gives]) => ({
        band: at + 1,
        part: toNumber(part),
        gives: toNumber(gives),
      })),
    };
  });
}
