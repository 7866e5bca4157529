// Policies on applications for a loan, in the form of baskets.js.
import { cents } from "./facts.js";

const MARGINS = { employed: 1.5, "self-employed": 2.75, retired: 2 };

export const LOAN_POLICIES = {
  eligibility: {
    if: [
      "debts / income < 0.45 && (score >= 620 || guarantor != nil)",
      "AND(debts / income < 45%, OR(score >= 620, NOT(ISBLANK(guarantor))))",
    ],
    set: {
      limit: ["math.floor((income - debts) * 6 / 100) * 100", "FLOOR((income - debts) * 6, 100)"],
    },
    plain: ({ debts, income, score, guarantor }) =>
      debts / income < 0.45 && (score >= 620 || guarantor != null)
        ? { limit: Math.floor(((income - debts) * 6) / 100 + 1e-9) * 100 }
        : {},
  },
  instalment: {
    set: {
      monthly: [
        "round(amount * rate / 12 / (1 - (1 + rate / 12) ** -months), 2)",
        "ROUND(amount * rate / 12 / (1 - (1 + rate / 12) ^ -months), 2)",
      ],
    },
    plain: ({ amount, rate, months }) => ({
      monthly: cents((amount * rate) / 12 / (1 - (1 + rate / 12) ** -months)),
    }),
  },
  grades: {
    set: {
      grade: [
        "score >= 780 ? 'A' : score >= 700 ? 'B' : score >= 620 ? 'C' : 'D'",
        'LOOKUP(score, {0, 620, 700, 780}, {"D", "C", "B", "A"})',
      ],
      margin: [
        "seq.map('employed', 1.5, 'self-employed', 2.75, 'retired', 2)[job]",
        'XLOOKUP(job, {"employed", "self-employed", "retired"}, {1.5, 2.75, 2})',
      ],
    },
    plain: ({ score, job }) => ({
      grade: score >= 780 ? "A" : score >= 700 ? "B" : score >= 620 ? "C" : "D",
      margin: MARGINS[job],
    }),
  },
  "tax bands": {
    script:
      "fn band(from, to, share) { max(0, min(income, to) - from) * share } " +
      "tax = round(band(1000, 4000, 0.2) + band(4000, 9000, 0.4) + band(9000, 99999, 0.45), 2);",
    set: {
      tax: [
        undefined,
        "LET(band, LAMBDA(from, to, share, MAX(0, MIN(income, to) - from) * share), " +
          "ROUND(band(1000, 4000, 20%) + band(4000, 9000, 40%) + band(9000, 99999, 45%), 2))",
      ],
    },
    plain: ({ income }) => {
      const band = (from, to, share) => Math.max(0, Math.min(income, to) - from) * share;
      return {
        tax: cents(band(1000, 4000, 0.2) + band(4000, 9000, 0.4) + band(9000, 99999, 0.45)),
      };
    },
  },
  "sum table": {
    table: {
      hitPolicy: "collect",
      aggregation: "sum",
      inputs: [{ expression: "score" }, { expression: "job" }, { expression: "amount" }],
      outputs: [{ key: "points" }],
      rows: [
        ["", "", "", "10"],
        [">= 700", "", "", "25"],
        ["< 550", "", "", "-20"],
        ["", "employed", "", "15"],
        ["", "retired", "> 20000", "-5.5"],
        ["", "", "<= 5000", "8"],
      ],
    },
    plain: ({ score, job, amount }) => {
      let points = 10;
      if (score >= 700) points += 25;
      if (score < 550) points -= 20;
      if (job === "employed") points += 15;
      if (job === "retired" && amount > 20000) points -= 5.5;
      return { points: amount <= 5000 ? points + 8 : points };
    },
  },
};
