import { hideSecrets } from "@/lib/domain/workflows/secrets";
import { database } from "@/lib/platform/db/database";
import { Refusal } from "@/lib/platform/refusal";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { draftView } from "@/lib/rules/core/draft-view";
import { readDrafts } from "@/lib/rules/core/list-rules";
import { itemsOf, ruleItem, workflowItem, type Item, type Items } from "@/lib/rules/files/items";
import { publishedContent } from "@/lib/rules/files/published-content";
import { highestFirst, retiredIn, versionsIn } from "@/lib/workflows/definitions/versions";
import { authorsOf, draftOf } from "@/lib/workflows/definitions/workflow-row";
import type { JsonObject } from "@engine/json";

/** Work on a rule or a workflow that is not live. */
export interface Unpublished {
  item: Item;
  by: string[];
}

/** The live items. `drafts` are the rules whose tests count although they are not published. */
export async function liveItems(app: PublishedApp, drafts: readonly number[]): Promise<Items> {
  const [corrupt] = app.unreadable;
  if (corrupt) {
    const message = `${corrupt.file} of app ${app.id} cannot be read (${corrupt.reason}), so a rule could be missed. Mend it first: "floe doctor" helps.`;
    throw new Refusal(409, "corrupt_file", message);
  }
  const content = await publishedContent(app, drafts);
  const retired = await retiredIn(app.id);
  const usable = highestFirst(await versionsIn([app.id])).filter(({ id }) => !retired.has(id));
  const newest = new Map(usable.toReversed().map((it) => [it.definition.workflow_name, it.source]));
  const workflows = Array.from(newest, ([name, source]) => shown(name, source));
  return itemsOf({ ...content, workflows });
}

/** Drafts, and workflows that wait for approval, since a push would replace those too. */
export async function unpublishedWork(app: PublishedApp): Promise<Unpublished[]> {
  const { drafts } = await readDrafts(app);
  const ofRules = Array.from(drafts, ([id, { authors }]) => {
    const { rule, nodes } = draftView(app, id);
    return { item: ruleItem({ rule, nodes }), by: authors.map(({ name }) => name) };
  });
  const rows = await database()
    .selectFrom("workflows")
    .selectAll()
    .where("app", "=", app.id)
    .execute();
  const reviews = await database()
    .selectFrom("workflow_reviews")
    .selectAll()
    .where("app", "=", app.id)
    .where("rejection", "is", null)
    .execute();
  const ofWorkflows = [
    ...rows.map((row) => ({ row, source: draftOf(row)?.definition })),
    ...reviews.map((row) => ({ row, source: JSON.parse(row.source) as JsonObject })),
  ].flatMap(({ row, source }) => {
    const by = authorsOf(row).map(({ name }) => name);
    return source ? { item: workflowItem(shown(row.name, source)), by } : [];
  });
  return [...ofRules, ...ofWorkflows];
}

function shown(name: string, source: JsonObject): JsonObject {
  return { ...hideSecrets(source), workflow_name: name };
}
