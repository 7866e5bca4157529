import type { Fact } from "@/lib/domain/rules/facts/fact";
import { listIn } from "@/lib/domain/rules/leaves/stored-fields";
import { hopelessSearches } from "@/lib/domain/rules/lookups/searches";
import {
  holds,
  lookupProblems,
  lookupsUsedBy,
  type FindLookup,
} from "@/lib/domain/rules/lookups/uses";
import type { LookupSummary } from "@/lib/rules/lookups/list-lookups";
import { LEAF } from "@engine/leaves/names";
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
    ...nodes.flatMap((node) => namesAsText(node, lookups)),
    ...unpublished.flatMap(({ key, name }): Problem[] => {
      const node = nodes.find((it) => lookupsUsedBy(it).some((one) => one.key === key));
      const message = `${quoted(name)} has unpublished changes. Until they are published, this rule and Try use what is live.`;
      return node ? [{ code: "lookup_drafted", severity: "warning", message, node: node.id }] : [];
    }),
  ];
}

/** Without `=`, a cell that holds the name of a constant or a list means those very words. */
function namesAsText(node: RuleNode, lookups: readonly LookupSummary[]): Problem[] {
  if (node.type !== "leaf" || node.leaf !== LEAF.table) return [];
  const rows = listIn(node.fields.rows).map(listIn);
  const width = listIn(node.fields.inputs).length + listIn(node.fields.outputs).length;
  return lookups.flatMap(({ name }): Problem[] => {
    const at = rows.findIndex((cells) => cells.lastIndexOf(name, width - 1) >= 0);
    if (at < 0) return [];
    const message = `Row ${at + 1} holds the text ${quoted(name)}. Write =${name} to use the look-up, or put the text in quotes.`;
    return [{ code: "lookup_as_text", severity: "warning", message, node: node.id, row: at + 1 }];
  });
}
