import { renumberNodes } from "@/lib/domain/rules/edit/renumber";
import type { DraftSaved } from "@/lib/rules/core/drafts";
import type { RuleDocument } from "@/lib/rules/core/rule-document";
import type { PublishPreview } from "@/lib/rules/versions/publish";
import type { Rule, RuleNode } from "@engine/tree/model";
import { byId } from "@engine/tree/walk";
import { z } from "zod";
import { ruleInWords, wordingOf } from "./in-words";
import { readTree, TREE_GUIDE } from "./read-tree";
import { ruleId, type AppLink, type Toolbox } from "./toolbox";

const node = z.looseObject({});

const draftInput = {
  rule: ruleId.optional().describe("Leave it out to make a new rule"),
  revision: z.string().optional().describe("From read_rule; needed with `rule`"),
  name: z.string().optional().describe("Needed for a new rule"),
  scenes: z.array(z.string()).optional().describe("The names that applications run it by"),
  root: node.describe("The whole tree. Keep the id of each node that stays; give new nodes none"),
  parts: z.array(node).optional().describe("As read_rule gave them, if it did"),
};

type DraftInput = z.infer<z.ZodObject<typeof draftInput>>;

export function addDraftTools(tools: Toolbox): void {
  tools.add("write_draft", {
    description: `Create a rule as a draft, or replace a rule's draft. Nothing goes live.\n\n${TREE_GUIDE}`,
    input: draftInput,
    effect: "replaces",
    async work(given, app) {
      const nodes = readTree(given);
      const rule = given.rule ?? (await create(app, given, nodes));
      if (given.rule) await replace(app, rule, given, nodes);
      return reportOn(app, rule);
    },
  });

  tools.add("submit_for_review", {
    description: "Ask a person to approve a rule's draft. It goes live only if they publish it.",
    input: { rule: ruleId, note: z.string().describe("What changed and why, for the reviewer") },
    effect: "adds",
    async work({ rule, note }, { call, page }) {
      const { review } = await call<{ review: number }>("reviews", { rule, note });
      return { review, link: page(`reviews/${review}`), isLive: false };
    },
  });
}

async function create({ call }: AppLink, given: DraftInput, nodes: RuleNode[]): Promise<number> {
  const { name, scenes } = given;
  if (!name) throw new Error('Give a new rule a "name", or give "rule" to change one.');
  return (await call<Rule>("rules", { name, scenes, nodes })).id;
}

async function replace(
  { call }: AppLink,
  id: number,
  given: DraftInput,
  written: RuleNode[],
): Promise<void> {
  const { rule, nodes, revision } = await call<RuleDocument>(`rules/${id}`);
  if (given.revision !== revision) {
    const fault = given.revision
      ? "The rule has changed since you read it"
      : '"revision" is missing';
    throw new Error(`${fault}. Call read_rule, and make your change on what it gives.`);
  }
  // An id that is not this rule's may be another rule's, so such a node is a new one.
  const own = byId(nodes);
  const added = written.filter((each) => !own.has(each.id));
  const count = Math.max(added.length, 1);
  const { first } = await call<{ first: number }>("node-ids", { count });
  const tree = renumberNodes(written, new Map(added.map((each, at) => [each.id, first + at])));
  const { name = rule.name, scenes = rule.scenes } = given;
  const save = {
    revision,
    rule: { ...rule, name, scenes, root: tree[0]?.id },
    nodes: tree.map((each) => withDigitsOf(own.get(each.id), each)),
  };
  await call<DraftSaved>(`rules/${id}/draft`, save, "PUT");
}

/** A long number is rounded on its way through an assistant, but its node still has the digits. */
function withDigitsOf(before: RuleNode | undefined, node: RuleNode): RuleNode {
  if (before?.type !== "leaf" || node.type !== "leaf") return node;
  return { ...node, exactNumbers: before.exactNumbers };
}

async function reportOn(app: AppLink, rule: number): Promise<object> {
  const document = await app.call<RuleDocument>(`rules/${rule}`);
  const { revision, hasDraft } = document;
  const saved = { rule, revision, link: app.page(`rules/${rule}`) };
  if (!hasDraft) return { ...saved, notice: "It is the same as what is published." };
  const preview = await app.call<PublishPreview>(`rules/${rule}/publish`);
  const failingTests = preview.tests
    .flatMap(({ outcomes }) => outcomes)
    .filter(({ status }) => status === "failed")
    .map(({ test, mismatches, reason }) => ({ name: test.name, mismatches, reason }));
  const inWords = ruleInWords(document, await wordingOf(app));
  const { problems, alsoAffects } = preview;
  return { ...saved, inWords, problems, failingTests, alsoAffects };
}
