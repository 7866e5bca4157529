import type { GroupNode } from "@engine/tree/model";
import { clipped, isolated, quoted } from "@engine/words";
import { traitsOf } from "../leaves/traits";
import { itemHint } from "./changes";
import { nodeTitle } from "./describe-node";
import { failureInWords } from "./failures";
import { findingsOf, type RunWording } from "./findings";
import { armOf, isEmptyGroup } from "./if-words";
import { verdictOf, type Outcome } from "./outline";
import { describeWindow } from "./settings";
import { describeReads } from "./values";

/** One sentence of an answer to "why did this not apply?", and the node to look at. */
export interface Reason {
  node: number;
  text: string;
}

export function titleOf({ id, node, turn }: Outcome, wording: RunWording): string {
  const hint = itemHint(turn?.item);
  if (turn) return `Item ${turn.position + 1}${hint && ` (${isolated(hint)})`}`;
  return node ? nodeTitle(node, wording) : `Node ${id}`;
}

/** A sentence inside another, with its own quotes made single. */
function cited(sentence: string): string {
  return quoted(sentence.replaceAll("“", "‘").replaceAll("”", "’"));
}

function about(outcome: Outcome, wording: RunWording, rest: string): Reason {
  return { node: outcome.id, text: `${cited(clipped(titleOf(outcome, wording), 90))} ${rest}` };
}

function withReads({ step }: Outcome, wording: RunWording): string {
  return step?.reads?.length ? `: ${describeReads(step.reads, wording)}.` : ".";
}

function notReached(outcome: Outcome, wording: RunWording): Reason[] {
  const { parent } = outcome;
  if (!parent) return [];
  if (parent.step?.skipped) return whyNot(parent, wording);
  if (!outcome.node) return [about(outcome, wording, "does not exist.")];
  const ran = parent.children.filter((sibling) => sibling.step);
  const stopper = ran.find((sibling) => verdictOf(sibling) === "failed") ?? ran.at(-1);
  if (!stopper || stopper.isGuard) return hadNoItems(parent, wording) ?? [];
  if (stopper.step?.state !== "TRUE") return whyNot(stopper, wording);
  const test = armOf(stopper) === "then" && stopper.children.find((child) => child.isGuard);
  if (test) return [about(test, wording, `is true${withReads(test, wording)}`)];
  return [about(stopper, wording, "matched first, so the nodes after it were not tried.")];
}

function hadNoItems(outcome: Outcome, wording: RunWording): Reason[] | undefined {
  if (outcome.step?.detail?.items !== 0) return undefined;
  return [about(outcome, wording, `had no items${withReads(outcome, wording)}`)];
}

function skipped(outcome: Outcome, wording: RunWording): Reason[] {
  const { step, node, children } = outcome;
  if (step?.skipped === "off") return [about(outcome, wording, "is switched off.")];
  if (step?.skipped === "window") {
    const when = describeWindow(node?.window).replace(/^./, (first) => first.toLowerCase());
    return [about(outcome, wording, node ? `only runs ${when}.` : "is outside its time window.")];
  }
  const guard = children.find((child) => child.step);
  if (guard && armOf(outcome) === "then") return whyNot(guard, wording);
  return [
    about(outcome, wording, "was held back by its guard."),
    ...(guard ? whyNot(guard, wording) : []),
  ];
}

function failed(outcome: Outcome, wording: RunWording): Reason[] {
  const below = outcome.children.find((child) => verdictOf(child) === "failed");
  if (below) return whyNot(below, wording);
  const missing = outcome.step?.reads?.filter((read) => read.missing) ?? [];
  const error = outcome.step?.error ?? "";
  const words = failureInWords(error, wording.facts);
  const clue = missing.length > 0 && words === error ? ` ${describeReads(missing, wording)}.` : "";
  return [about(outcome, wording, `failed.${clue} ${words}`.trim())];
}

function ofGroup(outcome: Outcome, { relation }: GroupNode, wording: RunWording): Reason[] {
  const steps = outcome.children.filter((child) => child.step && !child.isGuard);
  const idle = hadNoItems(outcome, wording);
  if (idle) return idle;
  if (armOf(outcome) && isEmptyGroup(outcome)) return [];
  if (relation === "none") return [about(outcome, wording, "runs its nodes but gives no answer.")];
  if (steps.length === 0) return [about(outcome, wording, "has no steps yet.")];
  const isCause = (child: Outcome): boolean =>
    relation !== "and" || child.step?.state === outcome.step?.state;
  return steps.filter(isCause).flatMap((child) => whyNot(child, wording));
}

function ofLeaf(outcome: Outcome, wording: RunWording): Reason[] {
  const { id, node, step, children } = outcome;
  const called = children.findLast((child) => child.step && !child.isGuard);
  const traits = traitsOf(node);
  if (called && (!node || traits?.delegates)) return whyNot(called, wording);
  if (step?.state === "NONE") {
    const why = traits?.delegates ? `: ${traits.delegates.idle}` : "";
    return [about(outcome, wording, `gave no answer${why}.`)];
  }
  const findings = traits?.findings ? findingsOf(outcome, wording) : [];
  const misses = findings.filter(({ passed }) => !passed);
  if (misses.length === 0)
    return [
      about(outcome, wording, `${traits?.whenFalse ?? "is false"}${withReads(outcome, wording)}`),
    ];
  return misses.map(({ test, values }) => ({
    node: id,
    text: `${cited(test)} is false: ${values}.`,
  }));
}

/** Why a node did not run or was not true, traced down to the facts. Empty for one that was true. */
export function whyNot(outcome: Outcome, wording: RunWording): Reason[] {
  const reasons = reasonsFor(outcome, wording);
  if (!outcome.turn) return reasons;
  return reasons.map(({ node, text }) => ({ node, text: `${titleOf(outcome, wording)}: ${text}` }));
}

function reasonsFor(outcome: Outcome, wording: RunWording): Reason[] {
  const { node, step } = outcome;
  if (!step) return notReached(outcome, wording);
  if (step.skipped) return skipped(outcome, wording);
  if (step.state === "TRUE") return [];
  if (step.error !== undefined) return failed(outcome, wording);
  if (node?.inverse && step.state === "FALSE") {
    const rest = `is true, and its answer is reversed${withReads(outcome, wording)}`;
    return [about(outcome, wording, rest)];
  }
  return node?.type === "group" ? ofGroup(outcome, node, wording) : ofLeaf(outcome, wording);
}
