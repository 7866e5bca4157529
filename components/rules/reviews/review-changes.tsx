"use client";
import { Callout } from "@/components/ui/callout";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import type { RuleChange as Change } from "@/lib/platform/store/changes";
import type { ReviewDetail } from "@/lib/rules/reviews/views";
import { counted, listed } from "@engine/words";
import { useState, type ReactNode } from "react";
import { RuleChange } from "../versions/rule-change";

function labelOf({ id, before, after }: Change): string {
  const name = (after ?? before)?.rule.name || `Rule ${id}`;
  return `${name} (${before ? (after ? "changed" : "removed") : "new"})`;
}

interface ReviewChangesProps {
  app: number;
  review: ReviewDetail;
  /** What the change does. It stands between the words and the picture. */
  children: ReactNode;
}

export function ReviewChanges({ app, review, children }: ReviewChangesProps): ReactNode {
  const { changes, looseNodes } = review;
  const [chosen, choose] = useState<string>();
  const shown = changes.find(({ id }) => String(id) === chosen) ?? changes[0];
  return (
    <section aria-label="The change" className="flex flex-col gap-3">
      {looseNodes.length > 0 && (
        <Callout tone="warning">
          It also writes {counted(looseNodes.length, "node")} that no rule uses (
          {listed(looseNodes.map(String))}). An application can run such a node by its id.
        </Callout>
      )}
      {changes.length > 1 && (
        <Field label={`${counted(changes.length, "rule")} change`} className="max-w-md">
          <Select
            options={changes.map((it) => ({ value: String(it.id), label: labelOf(it) }))}
            value={String(shown?.id)}
            onChange={choose}
          />
        </Field>
      )}
      {shown ? (
        <RuleChange key={shown.id} app={app} before={shown.before} after={shown.after}>
          {children}
        </RuleChange>
      ) : (
        children
      )}
    </section>
  );
}
