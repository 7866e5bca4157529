import type { JsonObject } from "@engine/json";
import { tiersSchema, type Share, type Tiers } from "@engine/leaves/tiers/tiers";
import type { LeafNode } from "@engine/tree/model";
import type { TraceStep } from "@engine/tree/trace";
import { counted } from "@engine/words";
import { formulaInWords } from "../../../formulas/words";
import type { Finding } from "../../describe/findings";
import { describeValue, factInWords } from "../../describe/values";
import type { Wording } from "../../describe/wording";
import { changed, type Difference } from "../../diff/difference";
import type { LeafTraits } from "../leaf-traits";

export const FRESH_TIERS: Tiers = {
  amount: "",
  method: "graduated",
  rates: "percent",
  edge: "from",
  bands: [{ from: 0, rate: null }],
  key: "",
};

export const METHOD_WORDS: Record<Tiers["method"], string> = {
  graduated: "Graduated: each part at its own rate",
  volume: "Volume: all of it at the rate reached",
  rate: "Only the rate reached",
};

export const RATES_WORDS: Record<Tiers["rates"], string> = {
  percent: "Percent of the amount",
  each: "Price for each unit",
};

export const EDGE_WORDS: Record<Tiers["edge"], string> = { from: "From", above: "Above" };

export function readTiers(fields: JsonObject): Tiers | undefined {
  return tiersSchema.safeParse(fields).data;
}

export function roundingInWords(decimals: number | undefined): string {
  if (decimals === undefined) return "Not rounded";
  return decimals === 0 ? "To a whole number" : `To ${counted(decimals, "decimal")}`;
}

const numberInWords = (value: number | null): string =>
  value === null ? "…" : describeValue(value);

function rateInWords({ rates }: Tiers, rate: number | null): string {
  return numberInWords(rate) + (rates === "percent" ? "%" : " each");
}

function describe(fields: JsonObject, { facts }: Wording): string {
  const tiers = readTiers(fields);
  if (!tiers?.key || !tiers.amount) return "New tiers";
  const [what, amount] = [factInWords(tiers.key, facts), formulaInWords(tiers.amount, facts)];
  const { length } = tiers.bands;
  if (tiers.method === "rate")
    return `Set ${what} to the rate for ${amount} (${counted(length, "band")})`;
  return `Work out ${what} from ${amount} in ${counted(length, `${tiers.method} band`)}`;
}

function differencesOf(before: Tiers, after: Tiers, { facts }: Wording): Difference[] {
  const settings: Record<string, (tiers: Tiers) => string> = {
    Amount: ({ amount }) => formulaInWords(amount, facts),
    Method: ({ method }) => METHOD_WORDS[method],
    Rates: ({ rates }) => RATES_WORDS[rates],
    "A band counts": ({ edge }) => `${edge} its threshold`,
    "Fact to set": ({ key }) => factInWords(key, facts),
    Rounding: ({ decimals }) => roundingInWords(decimals),
  };
  const rateFrom = (tiers: Tiers, from: number | null): string => {
    const band = tiers.bands.find((it) => it.from === from);
    return band ? rateInWords(tiers, band.rate) : "no band";
  };
  const thresholds = [...new Set([...before.bands, ...after.bands].map(({ from }) => from))];
  return [
    ...Object.entries(settings).flatMap(([subject, read]) =>
      changed(subject, read(before), read(after)),
    ),
    ...thresholds
      .sort((a, b) => (a ?? 0) - (b ?? 0))
      .flatMap((from) =>
        changed(
          `${EDGE_WORDS[after.edge]} ${numberInWords(from)}`,
          rateFrom(before, from),
          rateFrom(after, from),
        ),
      ),
  ];
}

/** Each band that counted, with its sum, or else the first one, which was not reached. */
function findings({ fields }: LeafNode, { detail }: TraceStep): Finding[] | undefined {
  const tiers = readTiers(fields);
  const shares = detail?.shares as Share[] | undefined;
  if (!tiers || !shares) return undefined;
  const bandAt = (band: number): Tiers["bands"][number] =>
    tiers.bands[band - 1] ?? { from: null, rate: null };
  const title = (band: number): string =>
    `${EDGE_WORDS[tiers.edge]} ${numberInWords(bandAt(band).from)}`;
  if (shares.length === 0) {
    return [
      { test: title(1), values: `${describeValue(detail?.amount)} reaches no band`, passed: false },
    ];
  }
  return shares.map(({ band, part, gives }) => {
    const [amount, rate] = [describeValue(part), rateInWords(tiers, bandAt(band).rate)];
    const values =
      tiers.method === "rate"
        ? `${amount} gets ${rate}`
        : `${amount} at ${rate} gives ${describeValue(gives)}`;
    return { test: title(band), values, passed: true };
  });
}

export const tiersTraits: LeafTraits = {
  label: "Tiers",
  hint: "Works out a price or a commission from bands, by volume or graduated.",
  fresh: { kind: "result", fields: FRESH_TIERS },
  describe,
  differences(before, after, wording) {
    const [old, now] = [readTiers(before), readTiers(after)];
    return {
      found: old && now ? differencesOf(old, now, wording) : [],
      fields: Object.keys(tiersSchema.shape),
    };
  },
  uses(fields) {
    const { amount, key } = readTiers(fields) ?? FRESH_TIERS;
    return [amount.trim(), key]
      .filter((path) => /^[\p{L}\d_.]+$/u.test(path))
      .map((path) => ({ path, as: "number" }));
  },
  findings,
};
