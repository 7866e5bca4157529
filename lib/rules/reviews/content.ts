import type { Caller } from "@/lib/access/accounts/caller";
import { database } from "@/lib/platform/db/database";
import { Refusal } from "@/lib/platform/refusal";
import { changeOf, ruleChanges, type RuleChange } from "@/lib/platform/store/changes";
import { affectedRules } from "@/lib/platform/store/commit";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { readDelta, writeDelta } from "@engine/ice/deltas";
import type { JsonObject } from "@engine/json";
import type { BookChange } from "@engine/tree/model";
import { byId } from "@engine/tree/walk";
import { draftRelease } from "../core/draft-release";
import type { Release } from "../core/gates";
import type { ReviewRow } from "./review-rows";

const FORMAT = 1;

/** What was submitted. It never changes, so a closed review still shows what was decided. */
export interface Content extends Pick<Release, "change" | "subjects" | "restores"> {
  /** The audit's sentence for the version. */
  summary: string;
  rules: number[];
  /** The published records that those rules used, on either side of the change. */
  base: BookChange;
  companions: [rule: number, JsonObject][];
}

export function encodeContent(release: Release, summary: string): string {
  const { app, change, subjects, restores, companions = [] } = release;
  const affected = new Set(affectedRules(app, change));
  const rules = [...new Set([...subjects.filter((id) => affected.has(id)), ...affected])];
  const used = ruleChanges(app, change, rules).flatMap(({ before, after }) => [
    ...(before?.nodes ?? []),
    ...(after?.nodes ?? []),
  ]);
  const base = changeOf({
    rules: rules.flatMap((id) => app.findRule(id) ?? []),
    nodes: [...byId(used).keys()].flatMap((id) => app.findNode(id) ?? []),
  });
  return JSON.stringify({
    format: FORMAT,
    ...{ summary, rules, subjects, restores },
    change: writeDelta(change),
    base: writeDelta(base),
    companions: [...companions],
  });
}

export async function readContent({ id }: ReviewRow): Promise<Content> {
  const { content } = await database()
    .selectFrom("review_contents")
    .select("content")
    .where("review", "=", id)
    .executeTakeFirstOrThrow();
  const { format, ...stored } = JSON.parse(content) as Content & { format: number };
  if (format !== FORMAT) {
    throw new Refusal(500, "newer_format", `A newer Floe made review ${id}. Upgrade this one.`);
  }
  return { ...stored, change: readDelta(stored.change), base: readDelta(stored.base) };
}

export function changesIn({ base, change, rules }: Content): RuleChange[] {
  const [oldRules, oldNodes] = [byId(base.rules), byId(base.nodes)];
  const view = {
    findRule: (id: number) => oldRules.get(id),
    findNode: (id: number) => oldNodes.get(id),
  };
  return ruleChanges(view, change, rules);
}

/** What publishing a review would release now. Only a draft's own review uses the draft up. */
export async function releaseOf(
  app: PublishedApp,
  caller: Caller,
  review: ReviewRow,
): Promise<Release> {
  if (review.rule !== null) return draftRelease(app, caller, review.rule);
  const { change, subjects, restores, companions } = await readContent(review);
  return {
    ...{ app, caller, change, subjects, restores },
    kind: review.kind,
    closedDrafts: [],
    companions: new Map(companions),
  };
}
