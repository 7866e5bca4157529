import type { Fact } from "@/lib/domain/rules/facts/fact";
import { hopelessSearches } from "@/lib/domain/rules/lookups/searches";
import {
  holds,
  lookupProblems,
  lookupsUsedBy,
  type FindLookup,
} from "@/lib/domain/rules/lookups/uses";
import type { LookupSummary } from "@/lib/rules/lookups/list-lookups";
import type { LookupReference } from "@engine/lookups/names";
import type { RuleNode } from "@engine/tree/model";
import type { Problem } from "@engine/tree/problem";
import { quoted } from "@engine/words";

/** Whether what is live has all that is read of it. If not, a rule's draft reads its draft. */
export function servesAsItIs(
  { live, ...lookup }: LookupSummary,
  used: readonly LookupReference[],
): boolean {
  return (
    live !== undefined &&
    used.every((it) => it.key !== lookup.key || holds({ ...lookup, shape: live }, it))
  );
}

/** What the editor says about a rule's use of constants and lists: what is wrong, or may surprise. */
export function lookupNotes(
  nodes: RuleNode[],
  lookups: readonly LookupSummary[],
  facts: readonly Fact[],
): Problem[] {
  const used = nodes.flatMap(lookupsUsedBy);
  const read = lookups.map((it) =>
    it.live && servesAsItIs(it, used) ? { ...it, shape: it.live } : it,
  );
  const find: FindLookup = (key) => read.find((lookup) => lookup.key === key);
  const unpublished = lookups.filter((lookup) => lookup.hasDraft && servesAsItIs(lookup, used));
  return [
    ...lookupProblems(nodes, find),
    ...hopelessSearches(nodes, find, facts),
    ...unpublished.flatMap(({ key, name }): Problem[] => {
      const node = nodes.find((it) => lookupsUsedBy(it).some((one) => one.key === key));
      const message = `${quoted(name)} has unpublished changes. Until they are published, this rule and Try use what is live.`;
      return node ? [{ code: "lookup_drafted", severity: "warning", message, node: node.id }] : [];
    }),
  ];
}
