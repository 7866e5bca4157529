"use client";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Pagination } from "@/components/ui/pagination";
import { ruleTitle } from "@/lib/domain/rules/organise/selection";
import type { ImportedRule, ImportPreview } from "@/lib/rules/transfer/import-preview";
import { counted, listed, quoted } from "@engine/words";
import { useState, type ReactNode } from "react";
import { pathInWords } from "../list/folder-picker";
import { RuleChange } from "../versions/rule-change";

const PAGE_SIZE = 25;

/** What needs the closest look comes first. */
const EFFECTS = [
  { effect: "overwrite", label: "Overwritten", tone: "warning" },
  { effect: "add", label: "Added", tone: "success" },
  { effect: "none", label: "Unchanged", tone: "neutral" },
] as const;

/** What an import or a promotion would add and overwrite, rule by rule. */
export function ImportEffects({
  app,
  preview,
}: {
  app: number;
  preview: ImportPreview;
}): ReactNode {
  const [page, setPage] = useState(1);
  const groups = EFFECTS.map((look) => ({
    look,
    rules: preview.rules.filter(({ effect }) => effect === look.effect),
  }));
  const rows = groups.flatMap(({ look, rules }) => rules.map((rule) => ({ look, rule })));
  const totals = groups
    .filter(({ look, rules }) => look.effect !== "none" && rules.length > 0)
    .map(({ look, rules }) => `${look.effect} ${counted(rules.length, "rule")}`);
  const idle =
    preview.alsoAffects.length > 0
      ? "It holds no whole rule that differs."
      : "No rule would change.";
  const others = preview.alsoAffects.map((rule) => quoted(ruleTitle(rule)));
  return (
    <section aria-label="Preview" className="flex flex-col gap-2">
      <p role="status" className="font-medium">
        {totals.length > 0 ? `This would ${listed(totals)}.` : idle}
      </p>
      {others.length > 0 && (
        <Callout tone="warning" title="Other rules change too">
          Nodes that this writes have the same ids as nodes of {listed(others, "and", 12)}.
        </Callout>
      )}
      <ul className="divide-y rounded-lg border empty:hidden">
        {rows.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map(({ look, rule }) => (
          <Effect
            key={rule.id}
            app={app}
            rule={rule}
            badge={<Badge tone={look.tone}>{look.label}</Badge>}
          />
        ))}
      </ul>
      <Pagination page={page} pageSize={PAGE_SIZE} total={rows.length} onChange={setPage} />
    </section>
  );
}

function Effect({
  app,
  rule,
  badge,
}: {
  app: number;
  rule: ImportedRule;
  badge: ReactNode;
}): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const { folder, replaces, losesDraft, change } = rule;
  const remarks = [
    replaces !== undefined &&
      `It takes the place of ${quoted(ruleTitle({ ...rule, name: replaces }))}, which has the same id.`,
    losesDraft && "Its unpublished changes are replaced.",
  ].filter(Boolean);
  return (
    <li className="flex flex-col gap-2 px-3 py-1.5">
      <div className="flex min-h-7 items-center gap-3">
        <span className="flex w-22 shrink-0">{badge}</span>
        <div className="min-w-0 flex-1 wrap-anywhere">
          <bdi className="mr-2 inline-block font-medium">{ruleTitle(rule)}</bdi>
          {folder && <span className="text-xs text-muted">in {pathInWords(folder)}</span>}
          {remarks.length > 0 && <p className="text-xs text-warning">{remarks.join(" ")}</p>}
        </div>
        {change && (
          <Button size="sm" variant="ghost" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            {isOpen ? "Hide the change" : "Show the change"}
          </Button>
        )}
      </div>
      {change && isOpen && <RuleChange app={app} {...change} />}
    </li>
  );
}
