import type { Fact } from "@/lib/domain/rules/facts/fact";
import { hopelessSearches } from "@/lib/domain/rules/lookups/searches";
import { lookupProblems, type FindLookup } from "@/lib/domain/rules/lookups/uses";
import { idsIn, treeIn, viewAfter } from "@/lib/platform/store/changes";
import { affectedRules } from "@/lib/platform/store/commit";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { isLookup, lookupKeyOf } from "@engine/lookups/names";
import type { BookChange } from "@engine/tree/model";
import type { Problem } from "@engine/tree/problem";
import { quoted } from "@engine/words";
import { keysAmong, lookupsOf, outlineIn, rulesReading } from "./lookups";

/** Where a change would leave a rule without a constant, a list or a column that it reads. */
export function lookupProblemsAfter(
  app: PublishedApp,
  change: BookChange,
  subjects: readonly number[],
  facts: readonly Fact[],
): Problem[] {
  const after = viewAfter(app, change);
  const affected = affectedRules(app, change);
  const lookups = lookupsOf(app, change);
  const find: FindLookup = (key) => lookups.get(key);
  const readers = rulesReading(app, keysAmong(app, affected));
  const changesNodes = change.nodes.length > 0;
  const checked = new Set([...subjects, ...(changesNodes ? affected : []), ...readers]);
  const ofUses = [...checked].flatMap((rule) => {
    const nodes = treeIn(after, rule)?.nodes ?? [];
    return [...lookupProblems(nodes, find), ...hopelessSearches(nodes, find, facts)].map((it) => ({
      ...it,
      rule,
    }));
  });
  return [...ofUses, ...misshapen(app, change)];
}

/** A key means one thing, and what has one holds values. Only an import or a restore can break this. */
function misshapen(app: PublishedApp, change: BookChange): Problem[] {
  const after = viewAfter(app, change);
  const all = [...new Set([...app.links.lookups, ...idsIn(change).rules])];
  return change.rules.filter(isLookup).flatMap((rule): Problem[] => {
    const place = { code: "bad_lookup", severity: "error", rule: rule.id } as const;
    const key = lookupKeyOf(rule);
    const twin = all
      .flatMap((id) => after.findRule(id) ?? [])
      .find((other) => other.id !== rule.id && lookupKeyOf(other) === key);
    if (twin) {
      const message = `Formulas could not tell it from ${quoted(twin.name)}. Delete one of the two.`;
      return [{ ...place, message }];
    }
    if (outlineIn(after, rule.id)) return [];
    const message = `Its type, ${rule.type}, is for a constant or a look-up list, and it is neither. Give it another type.`;
    return [{ ...place, message }];
  });
}
