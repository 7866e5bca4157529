import type { PublishedApp } from "@/lib/platform/store/published-app";
import { nodesUnder } from "@engine/tree/walk";
import { readFactList } from "../core/fact-list";
import { readTests, testedRules } from "../rule-tests/test-files";
import type { AppContent } from "./content";

/** An app's live rules, its facts, and the tests of those rules and of `drafts`. No workflows. */
export async function publishedContent(
  app: PublishedApp,
  drafts: readonly number[] = [],
): Promise<AppContent> {
  const rules = [...app.rules.values()].sort((a, b) => a.id - b.id);
  const nodes = nodesUnder(
    rules.map(({ root }) => root),
    app.findNode,
  );
  const wanted = new Set([...rules.map(({ id }) => id), ...drafts]);
  const tests: AppContent["tests"] = new Map();
  for (const id of await testedRules(app.id)) {
    if (wanted.has(id)) tests.set(id, await readTests(app.id, id));
  }
  return { rules, nodes, tests, ...(await readFactList(app.id)), workflows: [] };
}
