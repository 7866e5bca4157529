import { readJson } from "@/lib/platform/store/files";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { LAYOUT } from "@engine/ice/layout";
import { readNode, writeDraftNode, writeNode, writeRule } from "@engine/ice/records";
import { isObject, sameJson, type JsonObject } from "@engine/json";
import type { Rule, RuleNode } from "@engine/tree/model";
import { join } from "node:path";

// Ice answers with records as its files hold them, times and all.

export async function storedRule(app: PublishedApp, rule: Rule): Promise<JsonObject> {
  const stored = await readJson(join(app.folder, LAYOUT.rule(rule.folder, rule.id)));
  const { path, floe, ...record } = (stored as JsonObject | undefined) ?? writeRule(rule);
  return { ...record, app: app.id };
}

/** With `draftOf`, the node is one that this rule has drafted. */
export async function storedNode(
  app: PublishedApp,
  node: RuleNode,
  draftOf?: number,
): Promise<JsonObject> {
  const file = draftOf ? `${LAYOUT.draftNodes}/${draftOf}/${node.id}.json` : LAYOUT.node(node.id);
  const stored = await readJson(join(app.folder, file));
  // The files follow a moment after the change.
  if (isObject(stored) && sameJson(readNode(stored), node)) return stored as JsonObject;
  return draftOf ? writeDraftNode(node, app.id, draftOf) : { ...writeNode(node), app: app.id };
}
