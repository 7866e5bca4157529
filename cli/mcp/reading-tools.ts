import type { FactList } from "@/lib/rules/core/fact-list";
import type { RuleList } from "@/lib/rules/core/list-rules";
import type { RuleDocument } from "@/lib/rules/core/rule-document";
import { NodeWriter } from "@/lib/rules/files/write-nodes";
import type { LookupList } from "@/lib/rules/lookups/list-lookups";
import type { ReviewDetail } from "@/lib/rules/reviews/views";
import { z } from "zod";
import { ruleInWords, wordingOf } from "./in-words";
import { ruleId, type Toolbox } from "./toolbox";

export function addReadingTools(tools: Toolbox): void {
  tools.add("list_rules", {
    description: "List an app's rules, with their scenes, and whether each is live or has a draft.",
    input: { search: z.string().optional().describe("Part of a name, a folder or a scene") },
    async work({ search = "" }, { call }) {
      const { version, rules } = await call<RuleList>("rules");
      const found = rules.filter(({ name, folder, scenes }) =>
        [name, folder, ...scenes].some((text) => text.toLowerCase().includes(search.toLowerCase())),
      );
      return { version, rules: found.map(({ updatedAt, ...rule }) => rule) };
    },
  });

  tools.add("read_rule", {
    description:
      "Read a rule in plain words, and as the tree that write_draft takes. It gives the draft, if there is one.",
    input: { rule: ruleId, published: z.boolean().optional().describe("What is live instead") },
    async work({ rule: id, published }, app) {
      const document = await app.call<RuleDocument>(`rules/${id}`);
      const tree = published ? document.published : document;
      if (!tree) throw new Error(`Rule ${id} has never been published. Read its draft.`);
      const { name, scenes, folder, enabled, root } = tree.rule;
      const { top, parts } = new NodeWriter({ rules: [tree.rule], nodes: tree.nodes }).write(root);
      const { revision, hasDraft, edited } = document;
      return {
        ...{ id, name, scenes, folder, enabled, revision, hasDraft, draftBy: edited?.by?.name },
        link: app.page(`rules/${id}`),
        inWords: ruleInWords(tree, await wordingOf(app)),
        root: top,
        parts,
      };
    },
  });

  tools.add("list_facts", {
    description:
      "List the facts that an app's rules can read, samples to try rules on, and its constants and look-up lists.",
    input: {},
    async work(_, { call }) {
      const { lookups } = await call<LookupList>("lookups");
      const shared = lookups.map(({ key, name, shape }) => ({
        path: `$app.${key}`,
        name,
        ...shape,
      }));
      return { ...(await call<FactList>("facts")), constantsAndLists: shared };
    },
  });

  tools.add("read_review", {
    description: "Read how a review stands, with its comments.",
    input: { review: z.int().min(1) },
    async work({ review }, { call, page }) {
      const { title, status, rule, version, events } = await call<ReviewDetail>(
        `reviews/${review}`,
      );
      const steps = events.map(({ by, step, text }) => ({ by, step, text }));
      return { title, status, rule, version, steps, link: page(`reviews/${review}`) };
    },
  });
}
