import { lookupsUsedBy } from "@/lib/domain/rules/lookups/uses";
import type { Selection } from "@/lib/domain/rules/organise/selection";
import { handedDown } from "@/lib/platform/handed-down";
import { openApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { rulesCalledBy } from "@engine/leaves/calls";
import { isLookup } from "@engine/lookups/names";
import type { Rule, RuleNode } from "@engine/tree/model";
import { byId } from "@engine/tree/walk";
import { draftView } from "../core/draft-view";
import { readDrafts } from "../core/list-rules";
import { draftedLookups, lookupsOf, outlineIn } from "../core/lookups";
import type { RuleName } from "../core/rule-document";
import { select } from "../core/selection";

/** Each rule that one of an app's workflows asks where to go. */
export const askingWorkflows =
  handedDown<(app: number) => Promise<{ workflow: string; rule: number }[]>>("asking workflows");

/** Something that depends on a rule. */
export interface RuleCall {
  /** The rule that is called. */
  rule: number;
  by: RuleName | { workflow: string };
}

/** For someone about to stop some rules: what calls them, in words. Empty when nothing does. */
export async function describeCallers(
  appId: number,
  wanted: Selection,
): Promise<{ calls: string }> {
  const app = await openApp(appId);
  const { rules } = await select(app, wanted);
  return {
    calls: callsInWords(
      await callsTo(
        app,
        rules.map(({ id }) => id),
      ),
      rules,
    ),
  };
}

/** Who calls or reads these rules from outside their number: published rules, drafts and workflows. */
export async function callsTo(app: PublishedApp, ids: readonly number[]): Promise<RuleCall[]> {
  const inside = new Set(ids);
  const calls = new Map<string, RuleCall>();
  const all = [
    ...lookupsOf(app).values(),
    ...draftedLookups(app).flatMap(({ rule, view }) => outlineIn(view, rule.id) ?? []),
  ];
  const lookups = new Map(all.filter(({ id }) => inside.has(id)).map(({ id, key }) => [key, id]));
  const calledBy = (node: RuleNode): number[] => [
    ...rulesCalledBy(node).filter((id) => inside.has(id)),
    ...(lookups.size > 0 ? lookupsUsedBy(node).flatMap(({ key }) => lookups.get(key) ?? []) : []),
  ];
  const note = (rule: number, { id, name }: RuleName): void => {
    if (!inside.has(id)) calls.set(`${rule} ${id}`, { rule, by: { id, name } });
  };

  for (const node of app.nodes.values()) {
    for (const called of calledBy(node)) {
      for (const id of app.links.rulesUsing([node.id]))
        note(called, app.findRule(id) ?? { id, name: "" });
    }
  }
  for (const id of (await readDrafts(app)).drafts.keys()) {
    const { rule, nodes } = draftView(app, id);
    for (const called of nodes.flatMap(calledBy)) note(called, rule);
  }
  const asked = (await askingWorkflows()(app.id)).filter(({ rule }) => inside.has(rule));
  return [...calls.values(), ...asked.map(({ rule, workflow }) => ({ rule, by: { workflow } }))];
}

/** The calls in a sentence or three, each as in: "Checkout" calls "Discounts". */
export function callsInWords(
  calls: readonly RuleCall[],
  rules: readonly (RuleName & Pick<Rule, "type">)[],
): string {
  const called = byId(rules);
  const title = (rule: RuleName): string => (rule.name ? `"${rule.name}"` : `rule ${rule.id}`);
  const told = calls.slice(0, 3).map(({ rule, by }) => {
    const caller = "workflow" in by ? `The workflow "${by.workflow}"` : title(by);
    const verb = isLookup(called.get(rule)) ? "uses" : "calls";
    return `${caller} ${verb} ${title(called.get(rule) ?? { id: rule, name: "" })}.`;
  });
  const more = calls.length - told.length;
  return [...told, ...(more > 0 ? [`Further calls: ${more}.`] : [])].join(" ");
}
