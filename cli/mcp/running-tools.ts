import type { BacktestResult } from "@/lib/rules/backtest/run-backtest";
import type { RuleDocument } from "@/lib/rules/core/rule-document";
import type { OpenedDecision } from "@/lib/rules/decisions/open-decision";
import type { DecisionPage } from "@/lib/rules/decisions/search";
import type { TryAnswer } from "@/lib/rules/running/try-rule";
import { z } from "zod";
import { runInWords, wordingOf } from "./in-words";
import { ruleId, someFacts, type Toolbox } from "./toolbox";

const DECISIONS_SHOWN = 20;
const CHANGES_SHOWN = 10;

export function addRunningTools(tools: Toolbox): void {
  tools.add("try_rule", {
    description:
      "Run a rule on some facts, and explain each step. It runs the draft if there is one, and changes nothing.",
    input: {
      rule: ruleId,
      facts: someFacts,
      at: z.iso.datetime({ offset: true }).optional().describe("The clock; now by default"),
    },
    async work({ rule, facts, at }, app) {
      const body = { facts, ts: at && Date.parse(at) };
      const { run, ts, calledNodes } = await app.call<TryAnswer>(`rules/${rule}/try`, body);
      const { nodes, hasDraft } = await app.call<RuleDocument>(`rules/${rule}`);
      const wording = { ...(await wordingOf(app)), ts };
      const ran = hasDraft ? "the draft" : "the published rule";
      return { ran, ...runInWords(facts, run, [...nodes, ...calledNodes], wording) };
    },
  });

  tools.add("find_decisions", {
    description: "Search the log of the decisions that published rules made, newest first.",
    input: {
      search: z.string().optional().describe("A trace id, or words and path=value pairs"),
      rule: ruleId.optional(),
      before: z.int().min(1).optional().describe("The `next` of an earlier search, to go on"),
    },
    async work({ search: q, rule, before }, { call }) {
      const wanted = Object.entries({ q, rule, before, limit: DECISIONS_SHOWN });
      const query = wanted.flatMap(([name, value]) => (value ? [[name, `${value}`]] : []));
      const page = await call<DecisionPage>(`decisions?${new URLSearchParams(query)}`);
      const decisions = page.decisions.map(({ id, rule, at, state, facts, results }) => {
        return { id, rule, at: new Date(at).toISOString(), state, facts, results };
      });
      const off = "The decision log is off. An admin can switch it on in the app's settings.";
      return { decisions, next: page.next, notice: page.settings.enabled ? undefined : off };
    },
  });

  tools.add("explain_decision", {
    description: "Explain a logged decision step by step, with the rule as it was then.",
    input: { decision: z.int().min(1).describe("Its id, from find_decisions") },
    async work({ decision: id }, app) {
      const opened = await app.call<OpenedDecision>(`decisions/${id}`);
      const { decision, tree, run, nodes, notice } = opened;
      const { version, facts, ts } = decision;
      const wording = { ...(await wordingOf(app)), ts };
      const inWords = runInWords(facts, run, [...(tree?.nodes ?? []), ...nodes], wording);
      return { rule: tree?.rule.name ?? decision.rule, version, facts, ...inWords, notice };
    },
  });

  tools.add("backtest_rule", {
    description:
      "Compare a rule's draft with what is published, on its logged decisions or on cases that you give.",
    input: { rule: ruleId, cases: z.array(someFacts).min(1).optional() },
    effect: "adds",
    async work({ rule, cases: facts }, { call }) {
      const path = `rules/${rule}/backtest`;
      const result = await call<BacktestResult & { id: number }>(path, { facts });
      const { id, total, changed, failed, results, notices } = result;
      const { cases } = await call<{ cases: unknown[] }>(
        `backtests/${id}/cases?count=${CHANGES_SHOWN}`,
      );
      return { total, changed, failed, results, notices, firstChangedCases: cases };
    },
  });
}
