import type { Fact, Sample } from "@/lib/domain/rules/facts/fact";
import { LEAF } from "@engine/leaves/names";
import type { LeafNode, RuleBook } from "@engine/tree/model";
import { built, group, ifThen, rule, set } from "./parts";

const [RULE, ROOT] = [41, 450];

export const LOAN_FACTS: Fact[] = [
  { path: "applicant.age", label: "Applicant age", type: "number" },
  {
    path: "applicant.income",
    label: "Yearly income",
    type: "number",
    format: "money",
    currency: "EUR",
  },
  { path: "applicant.yearsEmployed", label: "Years employed", type: "number" },
  { path: "loan.points", label: "Points", type: "number" },
  { path: "loan.reasons", label: "Reasons", type: "list" },
  {
    path: "loan.decision",
    label: "Loan decision",
    type: "text",
    allowed: ["approve", "refer", "decline"],
  },
];

export const LOAN_SAMPLE: Sample = {
  name: "Loan applicant in a new job",
  facts: { applicant: { age: 31, income: 42000, yearsEmployed: 1 } },
};

const scorecard: LeafNode = {
  id: ROOT + 1,
  name: "Points and reasons",
  type: "leaf",
  kind: "result",
  leaf: LEAF.table,
  fields: {
    hitPolicy: "scorecard",
    numbers: "decimal",
    inputs: [
      { expression: "applicant.age", label: "Age" },
      { expression: "applicant.income", label: "Yearly income" },
      { expression: "applicant.yearsEmployed", label: "Years employed" },
    ],
    outputs: [
      { key: "loan.points", label: "Points" },
      { key: "loan.reasons", label: "Reasons" },
    ],
    rows: [
      ["< 25", "", "", "5", "Under 25"],
      [">= 25", "", "", "20", ""],
      ["", "< 30000", "", "5", "Low income"],
      ["", "[30000..60000)", "", "25", ""],
      ["", ">= 60000", "", "40", ""],
      ["", "", "< 2", "0", "Under two years in work"],
      ["", "", ">= 2", "30", ""],
    ],
  },
};

const from = (id: number, points: number): LeafNode =>
  built(id, { fact: "loan.points", operator: "atLeast", values: [points] });
const decide = (id: number, value: string): LeafNode => set(id, { key: "loan.decision", value });

/** A scorecard, and the decision that its points lead to. */
export const LOAN_RULE: RuleBook = {
  rules: [rule(RULE, "Loan scorecard", ROOT, "Loans")],
  nodes: [
    group(ROOT, "all", [ROOT + 1, ROOT + 10]),
    scorecard,
    ...ifThen(ROOT + 10, from(ROOT + 13, 70), [ROOT + 14], [ROOT + 20]),
    decide(ROOT + 14, "approve"),
    ...ifThen(ROOT + 20, from(ROOT + 23, 40), [ROOT + 24], [ROOT + 25]),
    decide(ROOT + 24, "refer"),
    decide(ROOT + 25, "decline"),
  ],
};
