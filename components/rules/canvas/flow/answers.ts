import { traitsOf } from "@/lib/domain/rules/leaves/traits";
import { LEAF } from "@engine/leaves/names";
import type { Draft } from "@/lib/domain/rules/edit/draft";
import type { Answer, GroupNode, LeafNode, RuleNode } from "@engine/tree/model";
import { linksOf } from "@engine/tree/walk";

/** The answers that a node may give, whatever the facts. It may list one too many, never too few. */
export type Answers = readonly Answer[];
export type AnswersOf = (id: number) => Answers;

const EVERY: Answers = ["TRUE", "FALSE", "NONE"];
const REVERSED: Record<Answer, Answer> = { TRUE: "FALSE", FALSE: "TRUE", NONE: "NONE" };

function those(possible: Partial<Record<Answer, boolean>>): Answers {
  return EVERY.filter((answer) => possible[answer]);
}

function including(answers: Answers, another: Answer): Answers {
  return EVERY.filter((answer) => answer === another || answers.includes(answer));
}

function ofLeaf(node: LeafNode): Answers {
  if (node.kind === "none") return ["NONE"];
  const isScorecard = node.leaf === LEAF.table && node.fields.hitPolicy === "scorecard";
  if (node.leaf === LEAF.set || isScorecard) return ["TRUE"];
  return traitsOf(node)?.delegates ? EVERY : ["TRUE", "FALSE"];
}

/** What a group may answer when it gets past its last node, none having stopped it. */
export function endingsOf({ relation, children }: GroupNode, answersOf: AnswersOf): Answers {
  if (relation === "true" || relation === "none") return [relation === "true" ? "TRUE" : "NONE"];
  const each = children.map(answersOf);
  const some = (answer: Answer): boolean => each.some((answers) => answers.includes(answer));
  const noneIsSure = each.every((answers) => answers.some((answer) => answer !== "TRUE"));
  return those({
    TRUE: relation !== "any" && some("TRUE"),
    FALSE: relation !== "and" && some("FALSE") && noneIsSure,
    NONE: each.every((answers) => answers.includes("NONE")),
  });
}

/** What a node's own work may answer, before its guard and its settings have their say. */
export function bodyAnswers(node: RuleNode, answersOf: AnswersOf): Answers {
  if (node.type === "leaf") return ofLeaf(node);
  const { relation, children, each } = node;
  const stopper = relation === "and" ? "FALSE" : relation === "any" ? "TRUE" : undefined;
  const stops = stopper && children.some((id) => answersOf(id).includes(stopper));
  const found = [...endingsOf(node, answersOf), ...(stops ? [stopper] : [])];
  return EVERY.filter((answer) => found.includes(answer) || (each && answer === "NONE"));
}

/** What a node may answer once its guard has let it run. */
export function answersPastGuard(node: RuleNode, answersOf: AnswersOf): Answers {
  const guard = node.guard === undefined ? undefined : answersOf(node.guard);
  const body = bodyAnswers(node, answersOf);
  if (!guard && !node.onError && !node.inverse) return body;
  const found = those({
    TRUE: body.includes("TRUE") || (body.includes("NONE") && guard?.includes("TRUE")),
    FALSE: body.includes("FALSE"),
    NONE: body.includes("NONE") && (guard?.includes("NONE") ?? true),
  });
  const all = [...found, node.onError];
  return EVERY.filter((answer) => all.includes(node.inverse ? REVERSED[answer] : answer));
}

/** What a node may answer inside its time window. */
export function answersInTime(node: RuleNode, answersOf: AnswersOf): Answers {
  const past = answersPastGuard(node, answersOf);
  const isHeldBack = node.guard !== undefined && answersOf(node.guard).includes("FALSE");
  return isHeldBack ? including(past, "FALSE") : past;
}

/** Works from the leaves up without recursion, since a tree may be very deep, or hold a cycle. */
export function answersIn({ rule, nodes }: Draft): AnswersOf {
  const known = new Map<number, Answers>();
  const answersOf: AnswersOf = (id) => known.get(id) ?? (nodes.has(id) ? EVERY : ["NONE"]);
  const opened = new Set<number>();
  const pending = [{ id: rule.root, isReady: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = nodes.get(next.id);
    if (!node) continue;
    if (next.isReady) {
      const inTime = node.off ? [] : answersInTime(node, answersOf);
      const maySkip = node.off || node.window !== undefined;
      known.set(node.id, maySkip ? including(inTime, "NONE") : inTime);
    } else if (!opened.has(node.id)) {
      opened.add(node.id);
      pending.push({ id: node.id, isReady: true });
      for (const id of linksOf(node)) pending.push({ id, isReady: false });
    }
  }
  return answersOf;
}
