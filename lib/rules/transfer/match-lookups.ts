import { renumberNodes } from "@/lib/domain/rules/edit/renumber";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { lookupKeyOf } from "@engine/lookups/names";
import type { Rule, RuleNode } from "@engine/tree/model";
import { draftedLookups } from "../core/lookups";
import type { ExportFile } from "./export-file";

// Formulas name constants and lists by key, so an import tells them apart by key and not by id.

function ownLookups(app: PublishedApp): Map<string | undefined, Rule> {
  const published = [...app.links.lookups].flatMap((id) => app.findRule(id) ?? []);
  const all = [...draftedLookups(app).map(({ rule }) => rule), ...published];
  return new Map(all.map((rule) => [lookupKeyOf(rule), rule]));
}

function rulesIn({ rules, ruleDrafts = [] }: ExportFile): Rule[] {
  return [...rules, ...ruleDrafts.map(({ rule }) => rule)];
}

/** The names of the file's constants and lists that the app has too. */
export function lookupsInBoth(app: PublishedApp, file: ExportFile): string[] {
  const own = ownLookups(app);
  return [...new Set(rulesIn(file).flatMap((rule) => own.get(lookupKeyOf(rule))?.name ?? []))];
}

/** For an import that overwrites nothing: its rules use the app's own constants and lists. */
export function withoutKnownLookups(app: PublishedApp, file: ExportFile): ExportFile {
  const own = ownLookups(app);
  const isNew = (rule: Rule): boolean => !own.has(lookupKeyOf(rule));
  const dropped = new Set(rulesIn(file).flatMap((rule) => (isNew(rule) ? [] : rule.root)));
  return {
    ...file,
    rules: file.rules.filter(isNew),
    nodes: file.nodes.filter(({ id }) => !dropped.has(id)),
    ruleDrafts: file.ruleDrafts?.filter(({ rule }) => isNew(rule)),
  };
}

/** For an import that overwrites: each takes the place of the app's that has its key. */
export function ontoKnownLookups(app: PublishedApp, file: ExportFile): ExportFile {
  const own = ownLookups(app);
  const roots = new Map<number, number>();
  for (const rule of rulesIn(file)) {
    const present = own.get(lookupKeyOf(rule));
    if (present && present.root !== rule.root) roots.set(rule.root, present.root);
  }
  // An id that the file uses for something else stays the file's; publishing then names the twins.
  const [ruleIds, nodeIds] = [rulesIn(file), file.nodes].map(
    (all) => new Set(all.map(({ id }) => id)),
  );
  for (const [from, to] of roots) if (nodeIds!.has(to)) roots.delete(from);
  const moved = (rule: Rule): Rule => {
    const id = own.get(lookupKeyOf(rule))?.id ?? rule.id;
    return {
      ...rule,
      id: ruleIds!.has(id) ? rule.id : id,
      root: roots.get(rule.root) ?? rule.root,
    };
  };
  const movedNodes = (nodes: RuleNode[]): RuleNode[] =>
    roots.size > 0 ? renumberNodes(nodes, roots) : nodes;
  return {
    ...file,
    rules: file.rules.map(moved),
    nodes: movedNodes(file.nodes),
    ruleDrafts: file.ruleDrafts?.map(({ rule, nodes }) => ({
      rule: moved(rule),
      nodes: movedNodes(nodes),
    })),
  };
}
