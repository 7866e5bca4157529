import { listed } from "@engine/words";
import { failureInWords } from "./failures";
import { describeDetail, findingsOf, type Finding, type RunWording } from "./findings";
import { verdictOf, type Outcome } from "./outline";
import { whyNot } from "./reasons";
import { describeFactValue, describeReads, factInWords } from "./values";

const MOST_REASONS = 5;

function findingLines(findings: Finding[], reads: string): string[] {
  // A lone test is the node's own sentence, so its values say it all.
  if (findings.length <= 1) return [...new Set([reads, findings[0]?.values ?? ""])];
  return findings.map(({ test, values, passed }) => `${test}? ${passed ? "Yes" : "No"}: ${values}`);
}

/** The values that a node compared, what it set, and why it did not run. */
export function outcomeLines(outcome: Outcome, wording: RunWording, inFull = false): string[] {
  const { step, children } = outcome;
  const why = (): string[] =>
    whyNot(outcome, wording)
      .slice(0, MOST_REASONS)
      .map(({ text }) => text);
  if (!step) return why().map((text, at) => (at === 0 ? `Not reached. ${text}` : text));
  if (step.skipped) return why();
  const hasSteps = children.some((child) => child.step && !child.isGuard);
  const isOwnError = step.error !== undefined && !children.some((it) => verdictOf(it) === "failed");
  // What a For each read and set is told by the nodes inside it.
  const own = outcome.node?.type === "group" ? undefined : step;
  const writes = own?.writes?.map(
    ({ path, after }) =>
      `${factInWords(path, wording.facts)} to ${describeFactValue(path, after, wording.facts)}`,
  );
  return [
    ...findingLines(findingsOf(outcome, wording), describeReads(own?.reads ?? [], wording)),
    describeDetail(step),
    writes?.length ? `Set ${listed(writes)}` : "",
    isOwnError ? failureInWords(step.error ?? "", wording.facts) : "",
    step.error !== undefined && step.state !== "SHUT_DOWN"
      ? "It met an error, and its error handling gave the answer."
      : "",
    outcome.node?.inverse ? "Its answer is reversed." : "",
    ...(inFull && hasSteps ? why() : []),
  ].filter((line) => typeof line === "string");
}
